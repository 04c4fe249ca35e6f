"""What must work between a robot and a server of any two versions: the way to an update."""

import asyncio
from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Query, Response

from chessbot.api.auth import CallingRobot
from chessbot.api.services import ServicesDep
from chessbot.robots.protocol import VERSION, Greeting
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
    robot: CallingRobot, greeting: Annotated[Greeting, Query()], services: ServicesDep
) -> Robot:
    """This comes before the rest of the report is read, which might mean anything."""
    if greeting.protocol == VERSION:
        return robot
    if await services.greet_other_protocol(robot, greeting):
        raise HTTPException(426, "Fetch this server's firmware.")
    raise HTTPException(
        409,
        f"The robot speaks protocol {greeting.protocol} and the server {VERSION}. "
        "Update whichever is older.",
    )


UnderstoodRobot = Annotated[Robot, Depends(_speaking_our_protocol)]
