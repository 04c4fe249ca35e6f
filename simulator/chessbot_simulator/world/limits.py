"""Holds motion to its limits of speed, acceleration and sudden change."""

import numpy as np

from .stepper import Floats

_GRID_US = 2_500
_SPANS = (4, 8, 16, 32)  # in grid cells: 10 to 80 ms


def excess(
    times_us: Floats, positions: Floats, limits: tuple[float, ...], resolution: float
) -> tuple[float, str] | None:
    """When and how a movement from rest to rest first breaks the limits, if it does.

    `positions` has a row for before the first time and one for after each. Speed shows only
    over a span of time, since a position is known to `resolution`; and a train's start delay
    can put it out by as much again.
    """
    speed, accel, jump = limits
    margin_us = 2 * _SPANS[-1] * _GRID_US
    grid = np.arange(times_us[0] - margin_us, times_us[-1] + margin_us, _GRID_US)
    track = positions[np.searchsorted(times_us, grid, side="right")]
    for cells in _SPANS:
        span_s = cells * _GRID_US / 1e6
        moved = track[cells:] - track[:-cells]
        swerved = moved[cells:] - moved[:-cells]
        for amounts, allowed, what in (
            (moved, speed * span_s + 2 * resolution, "goes too fast"),
            (swerved, (accel * span_s + jump) * span_s + 3 * resolution, "jerks"),
        ):
            over = np.flatnonzero((amounts * amounts).sum(axis=1) > allowed**2)
            if over.size:
                return grid[over[0] + cells], what
    return None
