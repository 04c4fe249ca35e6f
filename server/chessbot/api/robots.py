"""What people do with robots. What robots themselves ask is in `robot_protocol`."""

from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException

from chessbot.api.access import (
    FleetDep,
    GameDep,
    hosted_robot,
    require_operator,
    require_seat_or_operator,
)
from chessbot.api.models import CreatedRobot, GameState, NewRobot
from chessbot.api.state import Describe
from chessbot.profile import builtin_names, load_profile
from chessbot.robots import commands
from chessbot.robots.views import RobotView

router = APIRouter(prefix="/api")


@router.get("/robots", dependencies=[Depends(require_operator)])
async def list_robots(fleet: FleetDep) -> list[RobotView]:
    return await fleet.views()


@router.post("/robots", status_code=201, dependencies=[Depends(require_operator)])
async def add_robot(body: NewRobot, fleet: FleetDep) -> CreatedRobot:
    """Register a robot. Its token is shown only this once."""
    # `load_profile` would take any other name for the path of a file.
    if body.profile not in (names := builtin_names()):
        raise HTTPException(422, f"The profile must be one of: {', '.join(names)}.")
    token = await fleet.add(body.name, load_profile(body.profile))
    return CreatedRobot(name=body.name, token=token)


@router.get("/host", tags=["internal"])
async def get_hosted(name: Annotated[str, Depends(hosted_robot)], fleet: FleetDep) -> RobotView:
    """The robot on which a host link's token may start games."""
    return await fleet.view_of(await fleet.get(name))


async def _robot_of(game: GameDep, fleet: FleetDep) -> str:
    if robot := await fleet.showing(game.id):
        return robot.name
    raise HTTPException(404, "No robot shows this game.")


RobotOfGame = Annotated[str, Depends(_robot_of)]


@router.post("/games/{game_id}/robot/stop", dependencies=[Depends(require_seat_or_operator)])
async def stop_robot(
    game: GameDep, name: RobotOfGame, fleet: FleetDep, describe: Describe
) -> GameState:
    """Halt the robot until Resume. The game goes on."""
    await fleet.change(name, commands.stop)
    return await describe(game)


@router.post("/games/{game_id}/robot/resume", dependencies=[Depends(require_seat_or_operator)])
async def resume_robot(
    game: GameDep, name: RobotOfGame, fleet: FleetDep, describe: Describe
) -> GameState:
    """Let a stopped robot go on, once the cause has been put right."""
    await fleet.change(name, commands.resume)
    return await describe(game)
