"""The slots of `board.storage_rows_mm`. Each runs beyond the h-file and beyond the 8th rank.

Stored layouts refer to these points, so the slots of a given profile must never move.
"""

import math
from collections.abc import Callable
from itertools import pairwise

import chess

from chessbot.profile.pieces import Pieces
from chessbot.profile.values import Point

SLOTS_NEEDED = 32  # a set and two spare queens, less the kings
STORED_KINDS = "QRBNP"

_PLAY_MM = 1.0
_ROUND_PITCH_MM = 5


def slot_places(
    rows: list[float], squares: list[Point], pieces: Pieces, can_serve: Callable[[Point], bool]
) -> list[Point]:
    """Every place for a slot, in reach or not. Any slot takes any piece but a king."""
    least_pitch = max(pieces.clearance_mm(kind, kind) for kind in STORED_KINDS)
    if pieces.bases_mm:
        # A round pitch keeps the slots where they are when the widths are measured afresh.
        pitch = _ROUND_PITCH_MM * math.ceil(least_pitch / _ROUND_PITCH_MM)
        places = _packed(rows[-1], pitch)
        for row, behind in pairwise(rows):
            has_lane = behind - row >= 2 * pitch
            places += _with_doors(row, pitch) if has_lane else _one_to_a_line(row, squares)
        if sum(map(can_serve, places)) >= SLOTS_NEEDED:
            return places
    inner = [place for row in rows[:-1] for place in _one_to_a_line(row, squares)]
    return _packed(rows[-1], least_pitch + _PLAY_MM) + inner


def _packed(row: float, pitch: float) -> list[Point]:
    along = _steps(row, pitch)
    return _places(row, along, along)


def _with_doors(row: float, pitch: float) -> list[Point]:
    """Packed, but for a way through the middle of each side to the lane behind."""
    along = _steps(row, pitch)
    along = along[: len(along) // 2] + along[len(along) // 2 + 1 :]
    return _places(row, along, along)


def _one_to_a_line(row: float, squares: list[Point]) -> list[Point]:
    """A slot for each rank and file, so that pieces pass between them as they do on the board."""
    return _places(row, [y for _, y in squares[chess.H1 :: 8]], [x for x, _ in squares[chess.A8 :]])


def _steps(row: float, pitch: float) -> list[float]:
    return [row - pitch * count for count in range(math.floor(row / pitch), 0, -1)]


def _places(row: float, ys: list[float], xs: list[float]) -> list[Point]:
    places = [(row, y) for y in ys] + [(x, row) for x in xs]
    return [(round(x, 2), round(y, 2)) for x, y in places]
