"""Gathers a game's state from those who know its parts."""

from collections.abc import Awaitable, Callable
from typing import Annotated

from fastapi import Depends, Request

from chessbot.api.state_model import GameState
from chessbot.game import Game
from chessbot.play import Attendance, Referee
from chessbot.robots import Fleet

_Describer = Callable[[Game], Awaitable[GameState]]


async def _describer(request: Request) -> _Describer:
    fleet: Fleet = request.app.state.fleet
    referee: Referee = request.app.state.referee
    attendance: Attendance = request.app.state.attendance

    async def describe(game: Game) -> GameState:
        robot = await fleet.view(game)
        return GameState.of(game, robot, attendance.present(game.id), referee.now_ms())

    return describe


Describe = Annotated[_Describer, Depends(_describer)]
