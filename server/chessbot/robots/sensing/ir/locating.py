"""Finding the centre and the width of a base, from where the sensor crosses its rim."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
import scipy

from chessbot.planning import Piece
from chessbot.planning.geometry import Floats
from chessbot.profile import Machine, Point
from chessbot.robots.sensing.ir.rims import Edge, radius_range_mm
from chessbot.robots.sensing.ir.scanning import Scan, scan
from chessbot.robots.steps import Procedure

_PLAY_MM = 1.2  # how far a clean edge may be from the rim
_EDGE_ERROR_MM = 0.25  # and how far it usually is
_OFF_CENTRE_MM = 13  # a cross is made long enough for a piece that is this far from the guess
_GOOD_MM, _USABLE_MM = 0.4, 1.2  # the standard error of a centre

RadiusRange = tuple[float, float]


class Base(NamedTuple):
    at: Point
    radius_mm: float
    error_mm: float


def radii_of_any(machine: Machine) -> RadiusRange:
    """For a piece whose kind is not known."""
    least, most = zip(*(radius_range_mm(machine, symbol) for symbol in "KQRBNP"), strict=True)
    return min(least), max(most)


def guesses_along(
    machine: Machine, path: Sequence[Sequence[float]], known: Sequence[Piece], rest: Point
) -> Procedure[list[Point]]:
    """Roughly where other pieces than the known ones stand on this path, from its end back."""
    seen = yield from scan(machine, path[::-1], rest)
    return [stretch.middle for stretch in seen.stretches(machine, known)]


def locate(
    machine: Machine, guess: Point, radii: RadiusRange, known: Sequence[Piece], rest: Point
) -> Procedure[Base | None]:
    """The base, other than the known ones, that is within about its radius of the guess."""
    arm, step = radii[1] + _OFF_CENTRE_MM, radii[1] / 2
    seen: Scan | None = None
    base: Base | None = None
    # At the edge of the travel, or beside a neighbour, one cross can miss a rim.
    for dx, dy in ((0.0, 0.0), (step, -step), (-step, step), (-step, -step)):
        x, y = (
            (base.at[0] + dx / 3, base.at[1] + dy / 3) if base else (guess[0] + dx, guess[1] + dy)
        )
        cross = yield from scan(
            machine, [(x - arm, y), (x + arm, y), (x, y + arm), (x, y - arm)], rest
        )
        seen = seen.then(cross) if seen else cross
        base = fit_base(
            _not_of(machine, known, seen.edges), seen.track[~seen.covered], radii, guess
        )
        if base and base.error_mm < _GOOD_MM:
            break
    return base if base and base.error_mm < _USABLE_MM else None


def _not_of(machine: Machine, known: Sequence[Piece], edges: list[Edge]) -> list[Edge]:
    reaches = [(at, radius_range_mm(machine, symbol)[1]) for symbol, at in known]
    return [
        edge
        for edge in edges
        if all(math.dist(edge.at, at) > reach_mm + edge.blur_mm for at, reach_mm in reaches)
    ]


def fit_base(edges: list[Edge], bare: Floats, radii: RadiusRange, guess: Point) -> Base | None:
    """Of the circles through three edges, refine the one with most on it and fewest within."""
    if len(edges) < 3:
        return None
    points = np.array([complex(*edge.at) for edge in edges])
    blurs = np.array([edge.blur_mm for edge in edges])
    a, b, c = points[np.array(list(combinations(range(len(edges)), 3))).T]
    u, v = b - a, c - a
    centres = a + (abs(u) ** 2 * v - abs(v) ** 2 * u) / (2j * (u.conj() * v).imag + 1e-9)
    sizes, off_mm = abs(centres - a), abs(centres - complex(*guess))
    likely = (radii[0] - _PLAY_MM < sizes) & (sizes < radii[1] + _PLAY_MM)
    likely &= off_mm < max(1.4 * radii[1], _OFF_CENTRE_MM + 2 * _PLAY_MM)
    centres, sizes, off_mm = centres[likely, None], sizes[likely, None], off_mm[likely]
    # Between neighbours, their rims can make a circle with nothing in it.
    hollow = (abs(bare @ (1, 1j) - centres) < sizes / 2).any(axis=1)
    outside_mm = abs(points - centres) - sizes
    on_rim, within = abs(outside_mm) < _PLAY_MM + blurs, outside_mm < -_PLAY_MM - blurs
    if hollow.all():
        return None
    best = np.lexsort((off_mm, 4 * within.sum(axis=1) - on_rim.sum(axis=1), hollow))[0]
    start = centres[best, 0].real, centres[best, 0].imag, sizes[best, 0]
    return _refined(points[on_rim[best]], blurs[on_rim[best]], radii, start)


def _refined(
    rim: np.typing.NDArray[np.complex128],
    blurs: Floats,
    radii: RadiusRange,
    start: tuple[float, float, float],
) -> Base:
    errors_mm = _EDGE_ERROR_MM + blurs / 2
    usual_mm, spread_mm = sum(radii) / 2, radii[1] - radii[0]

    def misses(circle: Floats) -> Floats:
        x, y, radius = circle
        off_rim = (abs(rim - complex(x, y)) - radius) / errors_mm
        return np.append(off_rim, (radius - usual_mm) / spread_mm)

    fit = scipy.optimize.least_squares(misses, start, loss="soft_l1")
    slopes = np.asarray(fit.jac)
    variances = np.linalg.pinv(slopes.T @ slopes).diagonal()
    x, y, radius_mm = fit.x.round(2).tolist()
    # Any three edges lie on some circle, even if one is a neighbour's.
    error_mm = max(math.sqrt(variances[:2].max()), _GOOD_MM * (len(rim) == 3))
    return Base((x, y), radius_mm, error_mm)
