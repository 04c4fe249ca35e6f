"""The rules of chess, and of reading a move. Nothing here does I/O."""

from chessbot.game.clock import Allowance, Clock, TimeControl
from chessbot.game.departure import Departure
from chessbot.game.errors import (
    AmbiguousMove,
    GameError,
    IllegalMove,
    InvalidFen,
    MisheardMove,
    NotNow,
    NotYours,
    UnreadableMove,
)
from chessbot.game.game import Game, Ply
from chessbot.game.names import Names
from chessbot.game.offer import Answer, Offer, OfferKind
from chessbot.game.outcome import SIDES, Outcome, Result, Side, Termination, opponent
from chessbot.game.players import Engine, Person, Player, Players, Remote, Script, Tutor

__all__ = [
    "SIDES",
    "Allowance",
    "AmbiguousMove",
    "Answer",
    "Clock",
    "Departure",
    "Engine",
    "Game",
    "GameError",
    "IllegalMove",
    "InvalidFen",
    "MisheardMove",
    "Names",
    "NotNow",
    "NotYours",
    "Offer",
    "OfferKind",
    "Outcome",
    "Person",
    "Player",
    "Players",
    "Ply",
    "Remote",
    "Result",
    "Script",
    "Side",
    "Termination",
    "TimeControl",
    "Tutor",
    "UnreadableMove",
    "opponent",
]
