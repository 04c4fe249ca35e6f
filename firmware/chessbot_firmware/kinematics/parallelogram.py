"""Both motors at one hub. The second turns a crank that points away from the pen arm's tip."""

from math import atan2, cos, pi, sin, sqrt

from .jointed import Jointed, opposite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from .base import Point


class Parallelogram(Jointed):
    def __init__(self, settings: "dict[str, Any]") -> None:
        super().__init__(settings)
        self._upper, self._lower = settings["upper_mm"], settings["lower_mm"]

    def angles(self, x: float, y: float, near: "Sequence[float]") -> "Sequence[float]":
        reach = sqrt(x * x + y * y)
        upper = atan2(y, x) + opposite(self._upper, reach, self._lower)
        return upper, upper + opposite(self._upper, self._lower, reach)

    def tip(self, angles: "Sequence[float]") -> "Point":
        upper, crank = angles
        return (
            self._upper * cos(upper) - self._lower * cos(crank),
            self._upper * sin(upper) - self._lower * sin(crank),
        )

    def bends(self, angles: "Sequence[float]") -> "Sequence[float]":
        return (angles[1] - angles[0],)

    def last_link(self, angles: "Sequence[float]") -> float:
        return angles[1] - pi
