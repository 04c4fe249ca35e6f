"""Plays a puzzle's replies, and its solution for whoever asks to see that."""

import asyncio
from contextlib import suppress

from chessbot.game import Game, Side, exercises
from chessbot.play.drivers.base import PACE_S, REPLY_S, Action
from chessbot.play.robot_link import RobotLink

_LONGEST_WAIT_S = 15


class TutorDriver:
    def __init__(self, robot_link: RobotLink) -> None:
        self._robot_link = robot_link

    async def next_step(self, game: Game, side: Side) -> Action:
        """A reply never waits for the robot. A solution does, so that it can be followed there."""
        await asyncio.sleep(REPLY_S if game.players.persons else PACE_S)
        if not game.players.persons:
            with suppress(TimeoutError):  # the robot may be offline
                await asyncio.wait_for(self._robot_link.catch_up(game), _LONGEST_WAIT_S)
        return exercises.with_next_move
