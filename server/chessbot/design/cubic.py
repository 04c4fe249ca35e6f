"""Cubic timing: from rest to rest, with a speed that rises and falls as a parabola."""

from typing import NamedTuple

import numpy as np

from chessbot.design import Floats

PEAK_OVER_MEAN_SPEED = 1.5


class Motion(NamedTuple):
    """Each has a row for every moment."""

    seconds: Floats
    position: Floats
    speed: Floats
    acceleration: Floats


def cubic(start: float, sweep: float, duration_s: float, samples: int = 401) -> Motion:
    share = np.linspace(0, 1, samples)
    return Motion(
        share * duration_s,
        start + sweep * (3 * share**2 - 2 * share**3),
        sweep * 6 * share * (1 - share) / duration_s,
        sweep * (6 - 12 * share) / duration_s**2,
    )


def circle(centre: tuple[float, float, float], radius: float, duration_s: float) -> Motion:
    """Once round a level circle, anticlockwise from its +x side."""
    seconds, angle, speed, acceleration = cubic(0, 2 * np.pi, duration_s)
    outward = radius * np.c_[np.cos(angle), np.sin(angle), np.zeros_like(angle)]
    onward = np.cross((0, 0, 1), outward)
    return Motion(
        seconds,
        outward + centre,
        onward * speed[:, None],
        onward * acceleration[:, None] - outward * speed[:, None] ** 2,
    )
