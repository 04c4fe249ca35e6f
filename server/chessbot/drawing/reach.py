"""Refuses a path that the machine could not follow, before anything moves."""

from collections.abc import Callable
from copy import copy
from functools import cache

import numpy as np

from chessbot.drawing.track import DrawingError, Points, Track, sampled
from chessbot_firmware.kinematics.base import Kinematics

_SAMPLE_MM = 1.0
_CELL_MM = 2.0
_LINES_AT_ONCE = 2000


def require_reach(track: Track, kinematics: Kinematics) -> None:
    """At each point and along each line, the lifted ones too."""
    poses = [kinematics]
    if kinematics.lift_mm:
        poses.append(copy(kinematics))
        poses[1].lifted = True

    def obstacle(point: complex) -> str:
        return next(filter(None, (pose.obstacle(point.real, point.imag) for pose in poses)), "")

    @cache
    def clear(node: complex) -> bool:
        return not obstacle(node * _CELL_MM)

    def require(points: Points, lines: np.ndarray, what: str) -> None:
        for index in _doubtful(points, clear):
            if cause := obstacle(point := complex(points[index])):
                raise DrawingError(
                    f"{what} ({point.real:.1f}, {point.imag:.1f}) mm on the machine, which is "
                    f"{cause}. Try --fit, or move the drawing.",
                    lines[index],
                )

    for first in range(0, len(track.points), _LINES_AT_ONCE):
        part = slice(first, first + _LINES_AT_ONCE + 1)
        # The ends come first: a line to a point far outside would take many samples.
        require(track.points[part], track.lines[part], "a point lies at")
        samples, ends = sampled(track.points[part], _SAMPLE_MM)
        require(samples, track.lines[part][ends], "the way there passes")


def _doubtful(points: Points, clear: Callable[[complex], bool]) -> list[int]:
    """Those in a cell of the grid that has an obstacle at a corner. Asking of each is slow."""
    cells, of_point = np.unique(
        np.floor(points.real / _CELL_MM) + 1j * np.floor(points.imag / _CELL_MM),
        return_inverse=True,
    )
    free = [
        clear(at) and clear(at + 1) and clear(at + 1j) and clear(at + 1 + 1j)
        for at in cells.tolist()
    ]
    return np.flatnonzero(~np.array(free)[of_point]).tolist()
