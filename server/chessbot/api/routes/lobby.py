"""What the home screen needs to know before a game starts. These routes are internal."""

from typing import Annotated

from fastapi import APIRouter, Body, Query
from pydantic import BaseModel, Field

from chessbot.api.auth import HostDep, may_use
from chessbot.api.schemas.game_state import NamesView
from chessbot.api.schemas.players import GameId, ListedGame
from chessbot.api.services import Services, ServicesDep
from chessbot.game import Game, Termination
from chessbot.game.fen import with_all_castling
from chessbot.robots import Robot
from chessbot.store.listings import PAGE

router = APIRouter(prefix="/api/lobby", tags=["internal"])


class UsableRobot(BaseModel):
    name: str
    online: bool
    reads_moves: bool
    under_way: NamesView | None = Field(description="The players of its game, if that goes on.")


class Position(BaseModel):
    fen: str
    termination: Termination | None = Field(description="Set if a game would be over at once.")
    with_castling: str = Field(description="The FEN with every right to castle that it could have.")


@router.get("/robots")
async def usable_robots(caller: HostDep, services: ServicesDep) -> list[UsableRobot]:
    """Those that play chess, and on which the caller may put a game."""
    return [
        await _usable(robot, services)
        for robot in await services.fleet.all()
        if robot.machine.squares and may_use(caller, robot.name)
    ]


@router.get("/games")
async def games_by_id(
    ids: Annotated[list[GameId], Query(alias="id", max_length=PAGE)], services: ServicesDep
) -> list[ListedGame]:
    """For a guest, whose list is on their device. Asking does not wake a game that rests."""
    return [ListedGame.of(game) for game in await services.store.listings.among(ids)]


@router.post("/position")
async def check_position(fen: Annotated[str, Body(embed=True, max_length=200)]) -> Position:
    game = Game.new(fen)
    return Position(
        fen=game.fen,
        termination=game.outcome.termination if game.outcome else None,
        with_castling=with_all_castling(game.board()).fen(),
    )


async def _usable(robot: Robot, services: Services) -> UsableRobot:
    game = await services.game_of(robot)
    under_way = game is not None and game.is_under_way
    return UsableRobot(
        name=robot.name,
        online=services.connections.is_online(robot.name),
        reads_moves=robot.machine.sensor.sees_squares,
        under_way=NamesView.of(game.names) if game and under_way else None,
    )
