"""Adding and listing robots. What robots themselves ask is in `robot_protocol`."""

from fastapi import APIRouter, Depends, HTTPException

from chessbot.api.auth import require_operator
from chessbot.api.schemas.robots import CreatedRobot, NewRobot
from chessbot.api.services import ServicesDep
from chessbot.profile import builtin_names, load_profile
from chessbot.robots.views.players import RobotView

router = APIRouter(prefix="/api")


@router.get("/robots", dependencies=[Depends(require_operator)])
async def list_robots(services: ServicesDep) -> list[RobotView]:
    return [await services.view_of(robot) for robot in await services.fleet.all()]


@router.post("/robots", status_code=201, dependencies=[Depends(require_operator)])
async def add_robot(body: NewRobot, services: ServicesDep) -> CreatedRobot:
    """Register a robot. Its token is shown only this once."""
    # `load_profile` would take any other name for the path of a file.
    if body.profile not in (names := builtin_names()):
        raise HTTPException(422, f"The profile must be one of: {', '.join(names)}.")
    token = await services.fleet.add(body.name, load_profile(body.profile))
    return CreatedRobot(name=body.name, token=token)
