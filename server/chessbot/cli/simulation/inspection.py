"""Looks at the simulator's pieces as a player would, without asking the server or the planner."""

import math

import chess

from chessbot_simulator.world import World

TOLERANCE_MM = 5.0


class WrongPosition(Exception):
    pass


def placing_error_mm(world: World, fen: str) -> float:
    """How far the worst piece is from its square's centre. Raises WrongPosition."""
    board = world.profile["board"]
    size, (x0, y0) = board["square_mm"], board["a1_mm"]
    wanted = {square: kind.symbol() for square, kind in chess.Board(fen).piece_map().items()}
    found, stored, worst_mm = {}, set(), 0.0
    for symbol, x, y in world.pieces.all():
        file, rank = round((x - x0) / size), round((y - y0) / size)
        if file > 7 or rank > 7:
            stored.add(symbol)
            continue
        error_mm = math.dist((x, y), (x0 + file * size, y0 + rank * size))
        if min(file, rank) < 0 or error_mm > TOLERANCE_MM:
            raise WrongPosition(f"{symbol} stands between squares, at ({x:.0f}, {y:.0f})")
        found[chess.square(file, rank)] = symbol
        worst_mm = max(worst_mm, error_mm)
    for square in sorted(found.keys() | wanted.keys()):
        there, kind = found.get(square, "nothing"), wanted.get(square)
        stands_in = kind and kind not in stored and there == ("P" if kind.isupper() else "p")
        if there != kind and not stands_in:
            raise WrongPosition(
                f"{chess.square_name(square)} holds {there}, not {kind or 'nothing'}"
            )
    return worst_mm
