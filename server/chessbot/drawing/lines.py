"""Makes lines that the firmware can follow, which gives each a single speed limit."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from chessbot_firmware.kinematics.base import Kinematics

HUB_MM = 0.25

_IN_HUB_MM = 0.96 * HUB_MM  # the chords of a way round it are not
_HUB_TURN = math.radians(20)
# A line is no longer than this share of its distance from the hub. At 0.3 the motors' rates
# change along it by more than the firmware allows for.
_NEAR_HUB = 0.25
_EVEN_MM = 2.0  # away from a hub, no rate changes much in this length
_RATE_CHANGE = 0.15


def followable(points: Sequence[complex], kinematics: Kinematics) -> Iterator[complex]:
    """The same path, led round any hub, and cut wherever the motors' rates change much."""
    hub = complex(*kinematics.hub) if kinematics.hub else None
    if hub is not None:
        points = [hub + each for each in _round_origin([point - hub for point in points])]
    here, ahead = points[0], list(reversed(points[1:]))
    steps = kinematics.steps(here.real, here.imag)
    yield here
    while ahead:
        end = ahead[-1]
        middle, length = (here + end) / 2, abs(end - here)
        if hub is not None and length > _NEAR_HUB * abs(middle - hub):
            ahead.append(middle)
            continue
        if length > _EVEN_MM:
            first = kinematics.steps(here.real, here.imag, steps)
            halfway = kinematics.steps(middle.real, middle.imag, first)
            steps = kinematics.steps(end.real, end.imag, halfway)
            if _uneven(zip(first, halfway, steps, strict=True)):
                ahead.append(middle)
                continue
        yield (here := ahead.pop())


def _uneven(motors: Iterable[tuple[float, float, float]]) -> bool:
    halves = [(halfway - first, last - halfway) for first, halfway, last in motors]
    busiest = max(abs(half) for both in halves for half in both)
    return any(abs(second - first) > _RATE_CHANGE * busiest for first, second in halves)


def _round_origin(points: Sequence[complex]) -> list[complex]:
    """What lies within a small circle is replaced by the short way along its rim."""
    path = [points[0]] if abs(points[0]) >= _IN_HUB_MM else []
    for start, end in pairwise(points):
        if not (length := abs(end - start)):
            continue
        way = (end - start) / length
        along, aside = (-start / way).real, (-start / way).imag
        if abs(start + way * min(max(along, 0), length)) >= _IN_HUB_MM:
            path.append(end)
            continue
        half_chord = math.sqrt(HUB_MM**2 - aside**2)
        if along > half_chord:
            path.append(start + way * (along - half_chord))
        if abs(end) >= _IN_HUB_MM:
            leaving = start + way * min(along + half_chord, length)
            path += [*(_arc(path[-1], leaving) if path else [leaving]), end]
    return path or [HUB_MM]


def _arc(start: complex, end: complex) -> list[complex]:
    turn = cmath.phase(end / start)
    count = max(1, math.ceil(abs(turn) / _HUB_TURN))
    bearings = (cmath.phase(start) + turn * index / count for index in range(1, count + 1))
    return [cmath.rect(HUB_MM, bearing) for bearing in bearings]
