"""What the world needs to know of a mechanism.

`motors` has a row for each motor and a column for each moment, in steps. Points and directions
are complex numbers.
"""

from abc import ABC, abstractmethod

import numpy as np
from numpy.typing import NDArray

from ..stepper import Floats

Points = NDArray[np.complex128]


class Mechanism(ABC):
    motor_limits: tuple[float, ...]  # speed, acceleration and sudden change, in steps
    resolution_mm: float
    home: list[float] | None = None  # where the motors are at power-on, if they must be anywhere
    lift_mm = 0.0
    lifted = False

    @abstractmethod
    def motors_at(self, x: float, y: float) -> list[float]: ...

    @abstractmethod
    def tool(self, motors: Floats) -> tuple[Points, Points | complex]:
        """Where it is, and which way it faces."""

    @abstractmethod
    def switch_gaps(self, motors: Floats) -> Floats:
        """For each switch at one moment, the fewest steps of the busiest motor that close it."""

    @abstractmethod
    def hits_frame(self, motors: Floats) -> bool: ...
