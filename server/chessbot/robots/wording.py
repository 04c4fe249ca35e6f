"""Pieces and squares in words."""

from collections.abc import Iterable

import chess


def piece_name(symbol: str) -> str:
    piece = chess.Piece.from_symbol(symbol)
    return f"{chess.COLOR_NAMES[piece.color]} {chess.piece_name(piece.piece_type)}"


def square_names(squares: int) -> list[str]:
    return [chess.square_name(square) for square in chess.SquareSet(squares)]


def listed(items: Iterable[str]) -> str:
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last
