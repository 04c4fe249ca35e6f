"""What must work between a robot and a server of any two versions: the way to an update."""

import asyncio
from dataclasses import replace
from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Query, Response

from chessbot.api.access import CallingRobot, FleetDep
from chessbot.robots.procedures.updating import is_updating
from chessbot.robots.protocol import VERSION, Greeting, Report
from chessbot.robots.reports import OTHER_PROTOCOL, absorb
from chessbot.robots.robot import Robot
from chessbot_firmware import release

router = APIRouter()


@router.get("/api/robot/firmware", response_class=Response)
async def download_firmware(robot: CallingRobot, mpy: int = 0) -> Response:
    """This server's firmware: as bytecode if `mpy` is the version that it makes, else as source."""
    files = await asyncio.to_thread(release.slot_files, mpy == release.MPY_VERSION)
    return Response(
        release.bundle(files),
        media_type="application/octet-stream",
        headers={"Cache-Control": "no-store"},
    )


async def _speaking_our_protocol(
    robot: CallingRobot, greeting: Annotated[Greeting, Query()], fleet: FleetDep
) -> Robot:
    """This comes before the rest of the report is read, which might mean anything."""
    if greeting.protocol == VERSION:
        return robot

    report = Report(**greeting.model_dump())

    def noted(robot: Robot) -> Robot:
        state = absorb(robot.machine, robot.state, report)
        if not is_updating(state):
            state = replace(state, fault=state.fault or OTHER_PROTOCOL)
        return robot.with_state(state)

    if greeting.update != "trial":
        fleet.presence.heard(robot.name, robot.game_id, report, 0)
        if is_updating((await fleet.change(robot.name, noted)).state):
            raise HTTPException(426, "Fetch this server's firmware.")
    raise HTTPException(
        409,
        f"The robot speaks protocol {greeting.protocol} and the server {VERSION}. "
        "Update whichever is older.",
    )


UnderstoodRobot = Annotated[Robot, Depends(_speaking_our_protocol)]
