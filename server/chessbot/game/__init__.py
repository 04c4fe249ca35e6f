"""The rules of chess, and chess as text. Nothing here does I/O."""

from chessbot.game.errors import (
    AmbiguousMove,
    GameError,
    IllegalMove,
    InvalidFen,
    NotNow,
    UnreadableMove,
)
from chessbot.game.game import Game, Ply
from chessbot.game.outcome import SIDES, Outcome, Result, Side, Termination

__all__ = [
    "SIDES",
    "AmbiguousMove",
    "Game",
    "GameError",
    "IllegalMove",
    "InvalidFen",
    "NotNow",
    "Outcome",
    "Ply",
    "Result",
    "Side",
    "Termination",
    "UnreadableMove",
]
