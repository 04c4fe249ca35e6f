"""The planner's vocabulary."""

import math
from functools import lru_cache
from typing import NamedTuple

import chess
import numpy as np

from chessbot.planning.geometry import Floats
from chessbot.profile import Machine, Point

Waypoint = tuple[float, float, float]
"""x, y, and how far before and after that point the firmware may round the corner."""

WHOLE_SET = "KQQRRBBNNPPPPPPPPkqqrrbbnnpppppppp"
"""With a spare queen a side."""

Position = dict[chess.Square, str]
"""What a game wants on the board, as FEN letters."""


class PlanningError(Exception):
    """The position cannot be shown. The message says why."""


class MissingPieces(PlanningError):
    pass


class NoRoute(PlanningError):
    pass


class Piece(NamedTuple):
    symbol: str
    at: Point


Layout = tuple[Piece, ...]
"""Where every physical piece stands, storage included. A piece keeps its index."""


class Carry(NamedTuple):
    piece: int
    path: tuple[Waypoint, ...]

    @property
    def start(self) -> Point:
        return self.path[0][:2]

    @property
    def end(self) -> Point:
        return self.path[-1][:2]

    def applied_to(self, layout: Layout) -> Layout:
        moved = layout[self.piece]._replace(at=self.end)
        return (*layout[: self.piece], moved, *layout[self.piece + 1 :])


def points_of(layout: Layout) -> Floats:
    return np.array([piece.at for piece in layout])


def clearances_mm(machine: Machine, layout: Layout) -> Floats:
    """How far apart the centres of each two pieces are kept, by their indices."""
    return _clearances_mm(machine, "".join(piece.symbol for piece in layout))


@lru_cache(maxsize=64)
def _clearances_mm(machine: Machine, symbols: str) -> Floats:
    clearance_mm = machine.spacing.clearance_mm
    return np.array([[clearance_mm(symbol, other) for other in symbols] for symbol in symbols])


def piece_name(symbol: str) -> str:
    piece = chess.Piece.from_symbol(symbol)
    return f"{chess.COLOR_NAMES[piece.color]} {chess.piece_name(piece.piece_type)}"


def pawn_for(symbol: str) -> str:
    """What stands in for this piece."""
    return "P" if symbol.isupper() else "p"


def position_of(fen: str) -> Position:
    return dict(_position_of(fen))


@lru_cache(maxsize=256)
def _position_of(fen: str) -> Position:
    board = chess.BaseBoard(fen.split()[0])
    return {square: piece.symbol() for square, piece in board.piece_map().items()}


def starting_layout(machine: Machine) -> Layout:
    """A set ready for a game, with each spare queen in any slot that is near its h-file rook."""
    if not machine.squares:
        return ()
    position = sorted(position_of(chess.STARTING_FEN).items())
    pieces = [Piece(symbol, machine.squares[square]) for square, symbol in position]
    free = [slot for slot in machine.slots if machine.side_of(slot) == "right"] or [*machine.slots]
    for symbol, rook in (("Q", chess.H1), ("q", chess.H8))[: len(free)]:
        free.remove(slot := min(free, key=lambda slot: math.dist(slot, machine.squares[rook])))
        pieces.append(Piece(symbol, slot))
    return tuple(pieces)
