"""Places, pieces and lists in words."""

import math
from collections.abc import Iterable

import chess

from chessbot.planning.layout import piece_name
from chessbot.profile import Machine, Point


def square_names(squares: int) -> list[str]:
    return [chess.square_name(square) for square in chess.SquareSet(squares)]


def place_name(machine: Machine, at: Point) -> str:
    """Such as "on e4", "in storage beside h4" or "in storage behind c8"."""
    if name := machine.square_name(at):
        return f"on {name}"
    square = min(chess.SQUARES, key=lambda each: math.dist(machine.squares[each], at))
    (x, y), (square_x, square_y) = at, machine.squares[square]
    side = "beside" if abs(x - square_x) > abs(y - square_y) else "behind"
    return f"in storage {side} {chess.square_name(square)}"


def piece_labels(symbols: Iterable[str]) -> dict[str, str]:
    """One for each kind among these, by its FEN letter."""
    return {symbol: piece_name(symbol).capitalize() for symbol in sorted(set(symbols))}


def listed(items: Iterable[str]) -> str:
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last
