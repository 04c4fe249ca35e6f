"""Plays a recorded game, for those who watch it."""

import asyncio
from functools import partial

from chessbot.game import Game, Side, playback
from chessbot.play.drivers.base import PACE_S, Action
from chessbot.play.robot_link import RobotLink

_SPOKEN_LETTERS_S = 14


class ScriptDriver:
    def __init__(self, robot_link: RobotLink) -> None:
        self._robot_link = robot_link

    async def next_step(self, game: Game, side: Side) -> Action:
        await asyncio.sleep(PACE_S + len(game.comment or "") / _SPOKEN_LETTERS_S)
        await self._robot_link.catch_up(game)
        return partial(playback.steer, ply=len(game.plies) + 1, playing=True)
