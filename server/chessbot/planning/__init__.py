"""From the pieces as they stand and the position wanted, to carries. Nothing here does I/O."""

from chessbot.planning.layout import (
    Carry,
    Layout,
    MissingPieces,
    NoRoute,
    Piece,
    PlanningError,
    Position,
    position_of,
    starting_layout,
)
from chessbot.planning.matching import require_pieces, shows, stand_ins
from chessbot.planning.reconcile import reconcile

__all__ = [
    "Carry",
    "Layout",
    "MissingPieces",
    "NoRoute",
    "Piece",
    "PlanningError",
    "Position",
    "position_of",
    "reconcile",
    "require_pieces",
    "shows",
    "stand_ins",
    "starting_layout",
]
