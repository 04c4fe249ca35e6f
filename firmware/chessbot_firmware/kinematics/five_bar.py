"""Two arms, elbows outward, whose links meet at a joint. The left link runs on to the tool.

Each angle is its arm's direction from +y.
"""

from math import atan2, cos, pi, sin, sqrt

from .jointed import Jointed, opposite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from .base import Point


class FiveBar(Jointed):
    def __init__(self, settings: "dict[str, Any]") -> None:
        super().__init__(settings)
        self._offset = settings["spacing_mm"] / 2
        self._arm, self._link = settings["arm_mm"], settings["link_mm"]
        self._tool_link: float = settings["tool_link_mm"]
        self.lift_mm = settings["lift_mm"]

    def angles(self, x: float, y: float, near: "Sequence[float]") -> "Sequence[float]":
        arm, to_tool = self._arm, self._to_tool()
        x += self._offset
        reach, bearing = sqrt(x * x + y * y), atan2(y, x)
        left = bearing + opposite(arm, reach, to_tool)
        link = bearing - opposite(to_tool, reach, arm)
        overhang = to_tool - self._link
        x, y = x - overhang * cos(link) - 2 * self._offset, y - overhang * sin(link)
        right = atan2(y, x) - opposite(arm, sqrt(x * x + y * y), self._link)
        return left - pi / 2, right - pi / 2

    def tip(self, angles: "Sequence[float]") -> "Point":
        (x, y), link, _ = self._links(angles)
        return x + self._to_tool() * cos(link), y + self._to_tool() * sin(link)

    def bends(self, angles: "Sequence[float]") -> "Sequence[float]":
        _, left, right = self._links(angles)
        return left - angles[0] + pi / 2, angles[1] - right + 3 * pi / 2, right - left

    def last_link(self, angles: "Sequence[float]") -> float:
        return self._links(angles)[1]

    def _to_tool(self) -> float:
        return self._tool_link + self.lift_mm * self.lifted

    def _links(self, angles: "Sequence[float]") -> "tuple[Point, float, float]":
        """The left elbow, and the direction of each link from its elbow to the joint."""
        left, right = angles
        x, y = -self._offset - self._arm * sin(left), self._arm * cos(left)
        dx, dy = self._offset - self._arm * sin(right) - x, self._arm * cos(right) - y
        half = sqrt(dx * dx + dy * dy) / 2
        rise = atan2(sqrt(max(0, self._link**2 - half * half)), half)
        return (x, y), atan2(dy, dx) + rise, atan2(dy, dx) + pi - rise
