"""One robot's server-sent events, for the operator's page."""

from collections.abc import AsyncIterator
from contextlib import suppress

from fastapi import APIRouter, Depends
from fastapi.sse import EventSourceResponse, ServerSentEvent
from pydantic import BaseModel

from chessbot.api.access import FleetDep, StoreDep, require_operator
from chessbot.api.operator import RobotDep
from chessbot.robots import UnknownRobot
from chessbot.robots.describe import machine_view, table_view
from chessbot.robots.overview import Overview, overview
from chessbot.robots.views import MachineView, TableView

router = APIRouter(tags=["internal"], dependencies=[Depends(require_operator)])


@router.get(
    "/api/operator/robots/{name}/events",
    response_class=EventSourceResponse,
    responses={200: {"model": Overview | MachineView | TableView}},
)
async def follow_robot(
    robot: RobotDep, store: StoreDep, fleet: FleetDep
) -> AsyncIterator[ServerSentEvent]:
    """The overview (unnamed), `machine` and `table`, until the robot is removed."""
    name = robot.name
    sent: dict[str | None, BaseModel] = {}
    with suppress(UnknownRobot):
        while not store.changes.closed:
            # Robots that show no game share the topics of the game None.
            game_id = robot.game_id
            topics = f"robot:{name}", f"game:{game_id}", f"table:{game_id}"
            with store.changes.watch(*topics) as changed:
                robot, report = await fleet.get(name), fleet.presence.report(name)
                holders = await store.robots.holders(name)
                views: dict[str | None, BaseModel] = {
                    None: overview(robot, await fleet.view_of(robot), report, holders),
                    "machine": machine_view(robot.machine),
                    "table": table_view(robot, report, fleet.presence.truth(name)),
                }
                for event, view in views.items():
                    if view != sent.get(event):
                        yield ServerSentEvent(event=event, data=view)
                sent = views
                if robot.game_id == game_id:
                    await changed.wait()
