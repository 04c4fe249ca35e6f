"""Two links. Each angle is its link's direction from +x."""

from math import atan2, cos, pi, sin, sqrt

from .jointed import Jointed, nearest_turn, opposite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from .base import Point


class Scara(Jointed):
    def __init__(self, settings: "dict[str, Any]") -> None:
        super().__init__(settings)
        self._upper, self._lower = settings["upper_mm"], settings["lower_mm"]
        self._sides = {"left": (1,), "right": (-1,), "nearest": (1, -1)}[settings["elbow"]]
        if self._upper == self._lower:
            self.hub = settings["base_mm"]

    def angles(self, x: float, y: float, near: "Sequence[float]") -> "Sequence[float]":
        reach, bearing = sqrt(x * x + y * y), atan2(y, x)
        if self.hub and reach < 1e-4:  # folded, the arm may point anywhere
            return near[0], near[0] - pi
        upper = opposite(self._upper, reach, self._lower)
        lower = opposite(self._lower, reach, self._upper)
        poses = [(bearing + side * upper, bearing - side * lower) for side in self._sides]
        if len(poses) == 1:
            return poses[0]
        return min(
            poses, key=lambda pose: sum(abs(nearest_turn(a, b) - b) for a, b in zip(pose, near))
        )

    def tip(self, angles: "Sequence[float]") -> "Point":
        first, second = angles
        return (
            self._upper * cos(first) + self._lower * cos(second),
            self._upper * sin(first) + self._lower * sin(second),
        )

    def bends(self, angles: "Sequence[float]") -> "Sequence[float]":
        return (pi - abs(nearest_turn(angles[0] - angles[1], 0)),)

    def last_link(self, angles: "Sequence[float]") -> float:
        return angles[1]
