"""What the operator's page asks for. These routes are internal, and change with the page."""

from collections.abc import Callable
from typing import Annotated, Literal, cast, get_args

from fastapi import APIRouter, Body, Depends, HTTPException, Request
from pydantic import BaseModel

from chessbot.api.auth import require_operator
from chessbot.api.schemas.robots import CreatedRobot, RobotName
from chessbot.api.services import Services, ServicesDep
from chessbot.decoding import decode
from chessbot.game import NotNow
from chessbot.profile import Profile, builtin_names, load_draft, parse_profile, write_profile
from chessbot.robots import commands
from chessbot.robots.robot import Robot
from chessbot.robots.state import Routine
from chessbot.robots.state.activity import RoutineKind
from chessbot.robots.views.operator import Placement, Placements, placements
from chessbot.store import Holder

router = APIRouter(
    prefix="/api/operator", tags=["internal"], dependencies=[Depends(require_operator)]
)

_COMMANDS: dict[str, Callable[[Robot], Robot]] = {
    "stop": commands.stop,
    "resume": commands.resume,
    "cancel": commands.cancel_errand,
    "set-up": commands.set_up,
}


class BuiltInProfiles(BaseModel):
    chess: list[str]
    drawing: list[str]


async def _robot(name: RobotName, services: ServicesDep) -> Robot:
    return await services.fleet.get(name)


async def _profile(name: RobotName, request: Request) -> Profile:
    """The body is a TOML file, in any encoding."""
    return parse_profile(decode(await request.body()), f"for {name!r}")


RobotDep = Annotated[Robot, Depends(_robot)]
_ProfileFile = Annotated[Profile, Depends(_profile)]
_StepMm = Annotated[float, Body(ge=-2000, le=2000, strict=True)]
_Index = Annotated[int, Body(ge=0, strict=True)]


@router.get("/profiles")
def list_profiles() -> BuiltInProfiles:
    """Not `async`, because it reads files."""
    names = builtin_names()
    chess = [name for name in names if load_draft(name).board]
    return BuiltInProfiles(chess=chess, drawing=[name for name in names if name not in chess])


@router.post("/robots/{name}", status_code=201)
async def add_from_file(
    name: RobotName, profile: _ProfileFile, services: ServicesDep
) -> CreatedRobot:
    return CreatedRobot(name=name, token=await services.fleet.add(name, profile))


@router.delete("/robots/{name}", status_code=204)
async def remove_robot(robot: RobotDep, services: ServicesDep) -> None:
    """Its game goes on without it."""
    await services.store.robots.remove(robot.name)


@router.post("/robots/{name}/tokens/{holder}")
async def renew_token(robot: RobotDep, holder: Holder, services: ServicesDep) -> str:
    """The holder's last token stops working, and this one is shown only this once."""
    await revoke_token(robot, holder, services)
    return await services.store.robots.new_token(robot.name, holder)


@router.delete("/robots/{name}/tokens/{holder}", status_code=204)
async def revoke_token(robot: RobotDep, holder: Holder, services: ServicesDep) -> None:
    if holder in await services.store.robots.holders(robot.name):
        await services.store.robots.revoke_token(robot.name, holder)
        if holder == "host":
            await services.fleet.change(robot.name, commands.decline_rematch)


@router.get("/robots/{name}/profile")
async def get_profile(robot: RobotDep) -> str:
    return write_profile(robot.machine.profile)


@router.put("/robots/{name}/profile", status_code=204)
async def set_profile(name: RobotName, profile: _ProfileFile, services: ServicesDep) -> None:
    await services.fleet.change(name, lambda robot: commands.set_profile(robot, profile))


@router.get("/robots/{name}/pieces")
async def get_pieces(robot: RobotDep) -> Placements:
    return placements(robot)


@router.put("/robots/{name}/pieces", status_code=204)
async def set_pieces(
    name: RobotName, pieces: Annotated[list[Placement], Body(embed=True)], services: ServicesDep
) -> None:
    await services.fleet.change(name, lambda robot: commands.set_pieces(robot, pieces))


@router.put("/robots/{name}/game", status_code=204)
async def show_game(
    name: RobotName,
    game_id: Annotated[str, Body(embed=True, pattern=r"^[\w-]{1,64}$")],
    services: ServicesDep,
) -> None:
    game = await services.store.games.get(game_id)
    if (other := await services.fleet.showing(game.id)) and other.name != name:
        raise NotNow(f"{other.name!r} shows that game. Choose “Set up the pieces” there first.")
    await services.fleet.show(name, game)


@router.post("/robots/{name}/commands/{command}", status_code=204)
async def give_command(
    name: RobotName, command: Literal["stop", "resume", "cancel", "set-up"], services: ServicesDep
) -> None:
    await services.fleet.change(name, _COMMANDS[command])


@router.post("/robots/{name}/errands/{kind}", status_code=204)
async def start_errand(robot: RobotDep, kind: str, services: ServicesDep) -> None:
    if kind not in get_args(RoutineKind) or kind == "draw":
        raise HTTPException(404, f"There is no errand {kind!r} to start.")
    if kind != "update":  # which moves nothing, and may be what the robot needs to connect
        _require_connected(services, robot)
    errand = Routine(cast(RoutineKind, kind))
    await services.fleet.change(robot.name, lambda now: commands.start_errand(now, errand))


@router.post("/robots/{name}/jog", status_code=204)
async def jog(robot: RobotDep, dx_mm: _StepMm, dy_mm: _StepMm, services: ServicesDep) -> None:
    _require_connected(services, robot)
    await services.fleet.change(robot.name, lambda now: commands.jog(now, dx_mm, dy_mm))


@router.post("/robots/{name}/answer", status_code=204)
async def answer(
    name: RobotName, question_id: _Index, choice: _Index, services: ServicesDep
) -> None:
    await services.fleet.change(name, lambda robot: commands.answer(robot, question_id, choice))


def _require_connected(services: Services, robot: Robot) -> None:
    """An errand must not wait for the robot, and set it moving when nobody expects it."""
    if not services.connections.is_online(robot.name):
        raise NotNow("The robot is not connected. Check its power and its Wi-Fi.")
