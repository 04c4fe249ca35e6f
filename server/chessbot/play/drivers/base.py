"""What a driver is."""

from collections.abc import Callable
from typing import Protocol

from chessbot.game import Game, Player, Side

PACE_S = 1.5
"""Between the moves of a game that nobody plays in, so that it can be followed."""

Action = Callable[[Game], Game]


class Driver(Protocol):
    async def next_step(self, game: Game, side: Side) -> Action:
        """What this side does now. It may take its time, and is cancelled if the game moves on."""


Drivers = dict[type[Player], Driver]
