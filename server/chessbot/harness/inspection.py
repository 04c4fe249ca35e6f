"""Looks at the simulator's pieces as a player would, without asking the server or the planner."""

import cmath
import math

import chess

from chessbot_simulator.world import World

TOLERANCE_MM = 2.5


class WrongPosition(Exception):
    pass


def placing_error_mm(world: World, fen: str) -> float:
    """How far the worst piece is from its square's centre. Raises WrongPosition."""
    board = world.profile["board"]
    a1 = complex(*board["a1_mm"])
    one_file = cmath.rect(board["square_mm"], math.radians(board["rotation_deg"]))
    wanted = {square: kind.symbol() for square, kind in chess.Board(fen).piece_map().items()}
    sides = world.profile.get("storage", {}).get("sides")
    sides = ("right", "far") if sides is None else sides
    found, stored, worst_mm = {}, set(), 0.0
    for symbol, x, y in world.pieces.all():
        place = (complex(x, y) - a1) / one_file
        file, rank = round(place.real), round(place.imag)
        beyond = {"left": file < 0, "right": file > 7, "near": rank < 0, "far": rank > 7}
        if any(beyond[side] for side in sides):
            stored.add(symbol)
            continue
        error_mm = abs((place - complex(file, rank)) * one_file)
        if any(beyond.values()) or error_mm > TOLERANCE_MM:
            raise WrongPosition(f"{symbol} at ({x:.0f}, {y:.0f}) is {error_mm:.1f} mm off centre")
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
