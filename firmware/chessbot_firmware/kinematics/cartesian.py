"""The Cartesian gantry: motor 1 moves x, and motor 2 moves y."""

from math import sqrt

from .hbot import HBot

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .base import Limits, Point


class Cartesian(HBot):
    def steps(self, x: float, y: float, near: "Sequence[float]" = ()) -> "Sequence[float]":
        return x * self._per_mm, y * self._per_mm

    def point(self, steps: "Sequence[float]") -> "Point":
        return steps[0] / self._per_mm, steps[1] / self._per_mm

    def limits(self, start: "Point", end: "Point") -> "Limits":
        dx, dy = abs(end[0] - start[0]), abs(end[1] - start[1])
        share = sqrt(dx * dx + dy * dy) / max(dx, dy)
        speed, accel, jump = self._belt
        return speed * share, accel * share, jump * share
