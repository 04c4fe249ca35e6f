"""The rules of chess, and chess as text. Nothing here does I/O."""

from chessbot.game.clock import Allowance, Clock, TimeControl
from chessbot.game.computer import Computer
from chessbot.game.errors import (
    AmbiguousMove,
    GameError,
    IllegalMove,
    InvalidFen,
    NotNow,
    NotYours,
    UnreadableMove,
)
from chessbot.game.game import Game, Ply, Script
from chessbot.game.names import Names
from chessbot.game.offer import Answer, Offer, OfferKind
from chessbot.game.outcome import SIDES, Outcome, Result, Side, Termination, opponent

__all__ = [
    "SIDES",
    "Allowance",
    "AmbiguousMove",
    "Answer",
    "Clock",
    "Computer",
    "Game",
    "GameError",
    "IllegalMove",
    "InvalidFen",
    "Names",
    "NotNow",
    "NotYours",
    "Offer",
    "OfferKind",
    "Outcome",
    "Ply",
    "Result",
    "Script",
    "Side",
    "Termination",
    "TimeControl",
    "UnreadableMove",
    "opponent",
]
