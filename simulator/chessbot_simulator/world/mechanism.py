"""Where the motors put the carriage. Written apart from the firmware's kinematics, to check it."""

from typing import Any, TypeVar

from .stepper import Floats

Value = TypeVar("Value", float, Floats)


class HBot:
    def __init__(self, settings: dict[str, Any]) -> None:
        self._step_mm: float = settings["step_mm"]
        self._travel_mm: list[float] = settings["travel_mm"]
        self._overtravel_mm: float = settings["overtravel_mm"]
        self.resolution_mm = self._step_mm
        self.motor_limits = tuple(
            settings[key] / self._step_mm for key in ("speed_mm_s", "accel_mm_s2", "jump_mm_s")
        )

    def motors_at(self, x: float, y: float) -> list[float]:
        return [(x + y) / self._step_mm, (x - y) / self._step_mm]

    def carriage(self, motors: list[Value]) -> tuple[Value, Value]:
        belt1, belt2 = (steps * self._step_mm for steps in motors)
        return (belt1 + belt2) / 2, (belt1 - belt2) / 2

    def switch_gaps(self, motors: list[float]) -> list[float]:
        """For each switch, the fewest steps of the busiest motor that would close it."""
        return [along / self._step_mm for along in self.carriage(motors)]

    def hits_frame(self, points: Floats) -> bool:
        return bool((points < -self._overtravel_mm).any() or (points > self._travel_mm).any())
