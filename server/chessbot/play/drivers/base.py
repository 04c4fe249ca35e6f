"""What a driver is."""

from collections.abc import Callable
from typing import Protocol

from chessbot.game import Game, Player, Side

PACE_S = 1.5
"""Between the moves of a game that nobody plays in, so that it can be followed."""

REPLY_S = 0.5
"""A reply that came sooner would be seen and spoken on top of the player's own move."""

Action = Callable[[Game], Game]


class Driver(Protocol):
    async def next_step(self, game: Game, side: Side) -> Action:
        """What this side does now. It may take its time, and is cancelled if the game moves on."""


Drivers = dict[type[Player], Driver]
