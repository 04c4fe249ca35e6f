"""The paths of a gantry's belts, seen from above, along their pitch lines.

Every run whose length changes is parallel to a rail, or the belt would tighten and slacken.
"""

import cmath
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from chessbot.design.frame import Frame
from chessbot.profile import Point

PULLEY_TEETH, PITCH_MM = 20, 2  # GT2
TURN_MM = PULLEY_TEETH * PITCH_MM
RADIUS_MM = TURN_MM / math.tau

_ANTICLOCKWISE, _CLOCKWISE = 1, -1
_BESIDE_MM = 2 * RADIUS_MM  # between two axles whose pulleys share a straight run
_ARC_POINTS = 13


class Pulley(NamedTuple):
    at: Point
    wrap: int  # which way the belt goes round it
    motor: int | None = None  # its number in the profile; None for an idler


@dataclass(frozen=True)
class Belt:
    """From one clamp, round the pulleys, to the other."""

    name: str
    start: Point
    pulleys: list[Pulley]
    end: Point
    widths: int  # how many times it runs the frame's width
    depths: int  # and its depth

    @property
    def length_mm(self) -> float:
        return sum(abs(end - start) for start, end in self._runs) + RADIUS_MM * sum(self._wraps)

    @property
    def gap_mm(self) -> float:
        """Between its clamps, along the rail."""
        return max(abs(end - start) for start, end in zip(self.start, self.end, strict=True))

    def points(self) -> list[Point]:
        """Enough to draw it by."""
        points = [complex(*self.start)]
        for pulley, (_, arrival), angle in zip(self.pulleys, self._runs, self._wraps, strict=False):
            centre, step = complex(*pulley.at), pulley.wrap * angle / (_ARC_POINTS - 1)
            turns = (cmath.rect(1, step * count) for count in range(_ARC_POINTS))
            points += [centre + (arrival - centre) * turn for turn in turns]
        return [*((point.real, point.imag) for point in points), self.end]

    @cached_property
    def _runs(self) -> list[tuple[complex, complex]]:
        """The straight parts, each a tangent from one pulley to the next."""
        circles = [(complex(*each.at), each.wrap * RADIUS_MM) for each in self.pulleys]
        runs = []
        for (start, leaving), (end, arriving) in pairwise(
            [(complex(*self.start), 0.0), *circles, (complex(*self.end), 0.0)]
        ):
            heading = cmath.phase(end - start) - math.asin((arriving - leaving) / abs(end - start))
            to_the_right = cmath.rect(1, heading - math.pi / 2)
            runs.append((start + leaving * to_the_right, end + arriving * to_the_right))
        return runs

    @cached_property
    def _wraps(self) -> list[float]:
        """How far it goes round each pulley, in radians."""
        headings = [cmath.phase(end - start) for start, end in self._runs]
        return [
            pulley.wrap * (after - before) % math.tau
            for pulley, (before, after) in zip(self.pulleys, pairwise(headings), strict=True)
        ]


def belts(frame: Frame, carriage: Point) -> list[Belt]:
    return _PATHS[frame.gantry.kind](frame, *carriage)


def _hbot(frame: Frame, x: float, y: float) -> list[Belt]:
    left, near, right, far = frame.axles
    pulleys = [
        Pulley((left + _BESIDE_MM, y - _BESIDE_MM), _ANTICLOCKWISE),
        Pulley((left, near), _CLOCKWISE, motor=1),
        Pulley((left, far), _CLOCKWISE),
        Pulley((left + _BESIDE_MM, y + _BESIDE_MM), _ANTICLOCKWISE),
        Pulley((right - _BESIDE_MM, y + _BESIDE_MM), _ANTICLOCKWISE),
        Pulley((right, far), _CLOCKWISE),
        Pulley((right, near), _CLOCKWISE, motor=2),
        Pulley((right - _BESIDE_MM, y - _BESIDE_MM), _ANTICLOCKWISE),
    ]
    start, end = ((x + side * frame.carriage_mm / 2, y - RADIUS_MM) for side in (-1, 1))
    return [Belt("Belt", start, pulleys, end, widths=2, depths=4)]


def _corexy(frame: Frame, x: float, y: float) -> list[Belt]:
    """Each is the other's mirror image. They run at two heights, so neither crosses the other."""
    left, near, right, far = frame.axles

    def belt(motor: int, own: float, other: float, inwards: int) -> Belt:
        wrap, to_clamp_mm = inwards * _CLOCKWISE, inwards * frame.carriage_mm / 2
        pulleys = [
            Pulley((own + inwards * _BESIDE_MM, y - _BESIDE_MM), -wrap),
            Pulley((own, near), wrap, motor),
            Pulley((own, far), wrap),
            Pulley((other - inwards * _BESIDE_MM, far), wrap),
            Pulley((other - inwards * _BESIDE_MM, y + _BESIDE_MM), wrap),
        ]
        start, end = (x - to_clamp_mm, y - RADIUS_MM), (x + to_clamp_mm, y + RADIUS_MM)
        return Belt(f"Belt {motor}", start, pulleys, end, widths=2, depths=2)

    return [belt(1, left, right, 1), belt(2, right, left, -1)]


def _cartesian(frame: Frame, x: float, y: float) -> list[Belt]:
    """Motor 1 rides on the gantry, so the y belt runs outside it."""
    left, near, right, far = frame.axles
    outside = left - 2 * _BESIDE_MM
    across = [Pulley((left, y), _CLOCKWISE, motor=1), Pulley((right, y), _CLOCKWISE)]
    along = [Pulley((outside, near), _CLOCKWISE, motor=2), Pulley((outside, far), _CLOCKWISE)]
    x_start, x_end = ((x + side * frame.carriage_mm / 2, y - RADIUS_MM) for side in (-1, 1))
    y_start, y_end = ((outside + RADIUS_MM, y + side * frame.block_mm / 2) for side in (-1, 1))
    return [
        Belt("Belt for x", x_start, across, x_end, widths=2, depths=0),
        Belt("Belt for y", y_start, along, y_end, widths=0, depths=2),
    ]


_PATHS: dict[str, Callable[[Frame, float, float], list[Belt]]] = {
    "hbot": _hbot,
    "corexy": _corexy,
    "cartesian": _cartesian,
}
