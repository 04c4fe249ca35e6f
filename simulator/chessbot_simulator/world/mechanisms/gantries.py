"""The gantries: the H-Bot and CoreXY, whose belts move alike, and the Cartesian."""

from typing import Any

import numpy as np

from ..stepper import Floats
from .base import Mechanism, Points


class Gantry(Mechanism):
    _one_step: tuple[complex, complex]  # of each motor, in units of `step_mm`

    def __init__(self, settings: dict[str, Any]) -> None:
        self.resolution_mm = self._step_mm = settings["step_mm"]
        self._length = np.array(settings["travel_mm"]) / self._step_mm
        self._behind = -settings["overtravel_mm"] / self._step_mm
        file, rank = settings.get("home", "a1")
        self._switch_is_far = file == "h", rank == "8"
        self.motor_limits = tuple(
            settings[key] / self._step_mm for key in ("speed_mm_s", "accel_mm_s2", "jump_mm_s")
        )

    def tool(self, motors: Floats) -> tuple[Points, complex]:
        return self._in_steps(motors) * self._step_mm, 1

    def switch_gaps(self, motors: Floats) -> Floats:
        at = self._in_steps(motors)
        axes = zip((at.real, at.imag), self._length, self._switch_is_far, strict=True)
        return np.array([length - along if is_far else along for along, length, is_far in axes])

    def hits_frame(self, motors: Floats) -> bool:
        gaps = self.switch_gaps(motors)
        return bool((gaps < self._behind).any() or (gaps > self._length[:, None]).any())

    def _in_steps(self, motors: Floats) -> Points:
        points: Points = motors[0] * self._one_step[0] + motors[1] * self._one_step[1]
        return points


class HBot(Gantry):
    _one_step = 0.5 + 0.5j, 0.5 - 0.5j

    def motors_at(self, x: float, y: float) -> list[float]:
        return [(x + y) / self._step_mm, (x - y) / self._step_mm]


class Cartesian(Gantry):
    _one_step = 1, 1j

    def motors_at(self, x: float, y: float) -> list[float]:
        return [x / self._step_mm, y / self._step_mm]
