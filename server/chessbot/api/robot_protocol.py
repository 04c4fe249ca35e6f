"""The routes that take a robot's token."""

from typing import Annotated

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, Field

from chessbot.api.access import BearerToken, CallingRobot, FleetDep
from chessbot.api.robot_firmware import UnderstoodRobot
from chessbot.profile import Profile
from chessbot.robots.protocol import VERSION, Reply, Report

router = APIRouter()

_NO_STORE = {"Cache-Control": "no-store"}


class Setup(BaseModel):
    """What it takes to flash a robot, or to simulate it."""

    name: str
    profile: Profile
    settings: dict[str, object] = Field(description="The profile's part of settings.json.")
    pieces: list[tuple[str, float, float]] = Field(description="FEN letter, x and y of each piece.")
    glass_clear: bool = Field(description="Whether the pieces are set aside for a drawing.")
    online: bool
    boot: int = Field(description="As the robot last reported it; 0 if it has never called.")


@router.get("/api/robot/setup")
async def robot_setup(robot: CallingRobot, fleet: FleetDep, response: Response) -> Setup:
    """What the server keeps about this robot. Asking does not count as a call from the robot."""
    response.headers.update(_NO_STORE)
    profile, report = robot.machine.profile, fleet.presence.report(robot.name)
    return Setup(
        name=robot.name,
        profile=profile,
        settings=profile.for_firmware(),
        pieces=[(symbol, x, y) for symbol, (x, y) in robot.state.layout],
        glass_clear=robot.state.needs_clear_glass,
        online=report is not None and report.protocol == VERSION,
        boot=robot.state.boot,
    )


@router.get("/api/robot/move", response_model=Reply, responses={204: {"description": "No order"}})
async def next_order(
    robot: UnderstoodRobot,
    report: Annotated[Report, Query()],
    token: BearerToken,
    fleet: FleetDep,
) -> Response:
    """Report progress, and wait for the next order."""
    reply = await fleet.poll(robot, report)
    if reply is None:
        return Response(status_code=204, headers=_NO_STORE)
    await fleet.identify(token)  # it may have been revoked during the wait
    body = reply.model_dump_json(exclude_defaults=True)
    return Response(body, media_type="application/json", headers=_NO_STORE)
