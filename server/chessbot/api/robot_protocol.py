"""The one route that robots use."""

from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException, Query, Response

from chessbot.api.access import BearerToken, FleetDep
from chessbot.robots.protocol import VERSION, Reply, Report
from chessbot.robots.robot import Robot

router = APIRouter()

_NO_STORE = {"Cache-Control": "no-store"}


async def _calling_robot(token: BearerToken, fleet: FleetDep) -> Robot:
    return await fleet.identify(token)


@router.get("/api/robot/move", response_model=Reply, responses={204: {"description": "No order"}})
async def next_order(
    robot: Annotated[Robot, Depends(_calling_robot)],
    report: Annotated[Report, Query()],
    fleet: FleetDep,
) -> Response:
    """Report progress, and wait for the next order."""
    if report.protocol != VERSION:
        raise HTTPException(
            409,
            f"The robot speaks protocol {report.protocol} and the server {VERSION}. "
            "Update whichever is older.",
        )
    reply = await fleet.poll(robot, report)
    if reply is None:
        return Response(status_code=204, headers=_NO_STORE)
    body = reply.model_dump_json(exclude_defaults=True)
    return Response(body, media_type="application/json", headers=_NO_STORE)
