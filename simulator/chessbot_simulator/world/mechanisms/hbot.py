"""The H-Bot gantry."""

from typing import Any

import numpy as np

from ..stepper import Floats
from .base import Mechanism, Points


class HBot(Mechanism):
    def __init__(self, settings: dict[str, Any]) -> None:
        self.resolution_mm = self._step_mm = settings["step_mm"]
        self._far = np.array(settings["travel_mm"])[:, None] / self._step_mm
        self._near = -settings["overtravel_mm"] / self._step_mm
        self.motor_limits = tuple(
            settings[key] / self._step_mm for key in ("speed_mm_s", "accel_mm_s2", "jump_mm_s")
        )

    def motors_at(self, x: float, y: float) -> list[float]:
        return [(x + y) / self._step_mm, (x - y) / self._step_mm]

    def tool(self, motors: Floats) -> tuple[Points, complex]:
        return (motors[0] * (1 + 1j) + motors[1] * (1 - 1j)) * (self._step_mm / 2), 1

    def switch_gaps(self, motors: Floats) -> Floats:
        return np.array([(motors[0] + motors[1]) / 2, (motors[0] - motors[1]) / 2])

    def hits_frame(self, motors: Floats) -> bool:
        along = self.switch_gaps(motors)
        return bool((along < self._near).any() or (along > self._far).any())
