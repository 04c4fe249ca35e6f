"""Cuts a path into the firmware's orders, each of which runs from rest to rest."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np

from chessbot.drawing.lines import followable
from chessbot.drawing.track import Points, Track, pairs
from chessbot.profile import Machine, Point

Stroke = tuple[tuple[float, float, float], ...]
"""x, y, and how far before and after that point the corner may be rounded."""

MOST_WAYPOINTS = 8  # with 12, the heap of a delta now and then has no room for the next order
SHORTEST_TRIP_MM = 0.35  # nearer than this, the firmware takes itself to be there already

_SIMPLER_MM = 0.05
_CORNER_MM = 0.08
_MOST_ROUNDING_MM = 50
_SAME_MM = 0.02
_LONGEST_S = 10  # a cancelled drawing ends with its present stroke
_SIMPLIFIED_AT_ONCE = 1000  # the time that it takes can grow with the square of this


def strokes(track: Track, machine: Machine) -> Iterator[Stroke]:
    for points in track.strokes():
        yield from _orders(simplified(points, _SIMPLER_MM).tolist(), machine)


def travel(start: Point, end: Point, machine: Machine) -> Stroke | None:
    """The first part of the way between two strokes, unless the firmware will find it."""
    if not (length := math.dist(start, end)):
        return None
    parts = _orders([complex(*start), complex(*end)], machine)
    first = next(parts)
    if next(parts, None):
        return first
    if len(first) <= 2 and length > SHORTEST_TRIP_MM:
        return None
    # Beside a hub, a hair's breadth is many steps, which the stroke would take all at once.
    return first[0], *first[1:-1], (*end, 0.0)


def simplified(points: Points, tolerance: float) -> Points:
    import shapely  # a server needs the rest of this module, and is spared the memory

    kept = [points[:1]]
    for first in range(0, len(points) - 1, _SIMPLIFIED_AT_ONCE):
        line = shapely.linestrings(pairs(points[first : first + _SIMPLIFIED_AT_ONCE + 1]))
        line = shapely.simplify(line, tolerance, preserve_topology=False)
        kept.append(shapely.get_coordinates(line)[1:] @ np.array([1, 1j]))
    return np.concatenate(kept)


def _orders(points: list[complex], machine: Machine) -> Iterator[Stroke]:
    pieces = machine.profile.pieces
    # A coil that is on while it draws is rested between strokes, and must last through one.
    longest_s = min(_LONGEST_S, machine.profile.magnet.max_on_s / 4)
    speed, accel = pieces.tow_speed_mm_s, pieces.tow_accel_mm_s2
    path: list[complex] = []
    seconds = 0.0
    for point in _spaced(followable(points, machine.moves.kinematics), speed * longest_s):
        more_s = abs(point - path[-1]) / speed + speed / accel if path else 0
        if len(path) == MOST_WAYPOINTS or (len(path) > 1 and seconds + more_s > longest_s):
            yield _rounded(path)
            path, seconds = path[-1:], 0
        path.append(point)
        seconds += more_s
    yield _rounded(path)


def _spaced(points: Iterable[complex], most_mm: float) -> Iterator[complex]:
    last = None
    for point in points:
        if last is not None:
            if abs(point - last) < _SAME_MM:
                continue
            count = math.ceil(abs(point - last) / most_mm)
            yield from (last + (point - last) * index / count for index in range(1, count))
        yield (last := point)


def _rounded(path: list[complex]) -> Stroke:
    """A corner between directions u and w, begun d before its vertex, misses it by d|w - u|/4."""
    ways = [(end - start) / abs(end - start) for start, end in pairwise(path)]
    turns = [abs(after - before) for before, after in pairwise(ways)]
    roundings = [min(_MOST_ROUNDING_MM, 4 * _CORNER_MM / (turn or 1e-9)) for turn in turns]
    return tuple(
        (round(point.real, 3), round(point.imag, 3), round(rounding, 2))
        for point, rounding in zip(path, [0.0, *roundings, 0.0], strict=False)
    )
