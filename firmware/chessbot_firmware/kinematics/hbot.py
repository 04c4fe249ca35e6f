"""The H-Bot and CoreXY gantries: belt 1 moves by x + y and belt 2 by x - y."""

from math import sqrt

from .base import Axis, Kinematics

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from .base import Limits, Point

_MOST_STEPS_S = 11_000  # a faster train that fits the RMT is too short to cover a collection


class HBot(Kinematics):
    home_within = 0.1

    def __init__(self, settings: "dict[str, Any]") -> None:
        super().__init__(settings)
        width, depth = self.travel_mm
        self._per_mm = per_mm = 1 / settings["step_mm"]
        speed = min(settings["speed_mm_s"], _MOST_STEPS_S / per_mm)
        self._belt = speed, settings["accel_mm_s2"], settings["jump_mm_s"]
        speed, accel, jump = self._belt
        self.motor_limits = speed * per_mm, accel * per_mm, jump * per_mm
        home = settings.get("home", "")
        right, far = "h" in home, "8" in home
        self.axes = (
            Axis("x", self.steps(-1 if right else 1, 0), width, settings["overtravel_mm"]),
            Axis("y", self.steps(0, -1 if far else 1), depth, settings["overtravel_mm"]),
        )
        self.home_steps = self.steps(width if right else 0, depth if far else 0)

    def steps(self, x: float, y: float, near: "Sequence[float]" = ()) -> "Sequence[float]":
        return (x + y) * self._per_mm, (x - y) * self._per_mm

    def point(self, steps: "Sequence[float]") -> "Point":
        first, second = steps
        return (first + second) / (2 * self._per_mm), (first - second) / (2 * self._per_mm)

    def limits(self, start: "Point", end: "Point") -> "Limits":
        dx, dy = abs(end[0] - start[0]), abs(end[1] - start[1])
        share = sqrt(dx * dx + dy * dy) / (dx + dy)  # the busier belt moves by dx + dy
        speed, accel, jump = self._belt
        return speed * share, accel * share, jump * share
