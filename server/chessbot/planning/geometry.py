"""Distances, many at a time."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


def distances_to_segments(starts: Floats, ends: Floats, points: Floats) -> Floats:
    """A row for each segment and a column for each point."""
    spans = ends - starts
    offsets_x, offsets_y = points[:, 0] - starts[:, :1], points[:, 1] - starts[:, 1:]
    dx, dy = spans[:, :1], spans[:, 1:]
    share = ((offsets_x * dx + offsets_y * dy) / (dx * dx + dy * dy + 1e-12)).clip(0, 1)
    offsets_x -= share * dx
    offsets_y -= share * dy
    distances: Floats = np.sqrt(offsets_x * offsets_x + offsets_y * offsets_y)
    return distances


def distances_to_path(path: Floats, points: Floats) -> Floats:
    nearest: Floats = distances_to_segments(path[:-1], path[1:], points).min(axis=0)
    return nearest
