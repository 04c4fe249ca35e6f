"""Gathers a game's state from those who know its parts."""

from collections.abc import Awaitable, Callable
from typing import Annotated

from fastapi import Depends

from chessbot.api.access import AttendanceDep, FleetDep, RefereeDep
from chessbot.api.models import GameState
from chessbot.game import Game

_Describer = Callable[[Game], Awaitable[GameState]]


async def _describer(fleet: FleetDep, referee: RefereeDep, attendance: AttendanceDep) -> _Describer:
    async def describe(game: Game) -> GameState:
        robot = await fleet.view(game)
        return GameState.of(game, robot, attendance.present(game.id), referee.now_ms())

    return describe


Describe = Annotated[_Describer, Depends(_describer)]
