"""Squares and lists in words."""

from collections.abc import Iterable

import chess


def square_names(squares: int) -> list[str]:
    return [chess.square_name(square) for square in chess.SquareSet(squares)]


def listed(items: Iterable[str]) -> str:
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last
