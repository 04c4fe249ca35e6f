"""One robot's server-sent events, for the operator's page."""

import asyncio
from collections.abc import AsyncGenerator
from contextlib import suppress

from fastapi import APIRouter, Depends
from pydantic import BaseModel

from chessbot.api.access import FleetDep, StoreDep, require_operator
from chessbot.api.operator import RobotDep
from chessbot.api.streams import RETRY_S, EventStream, event, pings_until
from chessbot.robots import Fleet, UnknownRobot
from chessbot.robots.describe import machine_view, table_view
from chessbot.robots.overview import Overview, overview
from chessbot.robots.robot import Robot
from chessbot.robots.views import MachineView, TableView
from chessbot.store import Store, StoreError

router = APIRouter(tags=["internal"], dependencies=[Depends(require_operator)])


@router.get(
    "/api/operator/robots/{name}/events",
    response_class=EventStream,
    responses={200: {"model": Overview | MachineView | TableView}},
)
async def follow_robot(robot: RobotDep, store: StoreDep, fleet: FleetDep) -> EventStream:
    """The overview (unnamed), `machine` and `table`, until the robot is removed."""
    return EventStream(_events(robot, store, fleet))


async def _events(robot: Robot, store: Store, fleet: Fleet) -> AsyncGenerator[bytes]:
    sent: dict[str | None, BaseModel] = {}
    with suppress(UnknownRobot):
        while not store.changes.closed:
            # Robots that show no game share the topics of the game None.
            game_id = robot.game_id
            topics = f"robot:{robot.name}", f"game:{game_id}", f"table:{game_id}"
            with store.changes.watch(*topics) as changed:
                try:
                    robot = await fleet.get(robot.name)
                    views = await _views(robot, store, fleet)
                except StoreError:
                    await asyncio.sleep(RETRY_S)
                    continue
                for name, view in views.items():
                    if view != sent.get(name):
                        yield event(name, view)
                sent = views
                if robot.game_id == game_id:
                    async for ping in pings_until(changed):
                        yield ping


async def _views(robot: Robot, store: Store, fleet: Fleet) -> dict[str | None, BaseModel]:
    holders = await store.robots.holders(robot.name)
    report = fleet.presence.report(robot.name)
    return {
        None: overview(robot, await fleet.view_of(robot), report, holders),
        "machine": machine_view(robot.machine),
        "table": table_view(robot, report, fleet.presence.truth(robot.name)),
    }
