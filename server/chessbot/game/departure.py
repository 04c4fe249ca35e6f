"""Why a game has lost its robot. This is a stored format."""

from dataclasses import dataclass, field
from typing import Literal

from chessbot.game.names import Names


@dataclass(frozen=True, slots=True)
class Departure:
    robot: str
    reason: Literal["another_game", "taken_off", "removed"]
    names: Names = field(default_factory=Names)
    """Of those who play the other game."""
