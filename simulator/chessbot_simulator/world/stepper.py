"""A stepper motor behind its driver: a rising STEP edge moves it, if EN is low."""

from bisect import bisect_right

import numpy as np
from numpy.typing import NDArray

from .faults import Fault

Floats = NDArray[np.float64]

_DIR_SETUP_US = 2
_REVERSAL_US = 750  # a quicker step back can trip the driver's over-current guard


class Stepper:
    def __init__(self, name: str, position: float, faults: list[Fault]) -> None:
        self.position = position  # in steps, as of the last `run_until`
        self.slipped = 0.0
        self.enabled = False
        self.awake_us = -np.inf  # from when its SLEEP and MS pins let it step
        self.stride = 1.0  # how many of the profile's steps one pulse makes
        self._name = name
        self._faults = faults
        self._direction = 1
        self._turned_us = self._stepped_us = -np.inf
        self._stepped_direction = 0
        self._coming: list[float] = []
        self._start = position
        self._times: list[float] = []
        self._steps: list[float] = []

    def pulse(self, rising_us: list[float]) -> None:
        self._coming += rising_us

    def power_off(self) -> None:
        self._coming, self.enabled = [], False

    def turn(self, at_us: int, forward: bool) -> None:
        self._direction, self._turned_us = (1 if forward else -1), at_us

    def slip(self, steps: float) -> None:
        """Call it with no history waiting to be taken."""
        self.position = self._start = self.position + steps
        self.slipped += steps

    def run_until(self, at_us: float) -> None:
        count = bisect_right(self._coming, at_us)
        if not count:
            return
        times, self._coming = self._coming[:count], self._coming[count:]
        if cause := self._why_lost(times[0]):
            self._faults.append(Fault("lost_step", times[0], f"{self._name} {cause}"))
            return
        self._times += times
        self._steps += [self._direction * self.stride] * count
        self.position += self._direction * self.stride * count
        self._stepped_us, self._stepped_direction = times[-1], self._direction

    def preview(self, times_us: Floats) -> Floats:
        """Where the pulses that are already on their way will have put it."""
        steps = np.searchsorted(self._coming, times_us, side="right") * self.enabled
        return np.asarray(self.position + self._direction * self.stride * steps, dtype=float)

    def take_history(self) -> tuple[Floats, Floats]:
        """The times of the steps since the last call, and the positions before and after them."""
        history = np.array(self._times), np.cumsum([self._start, *self._steps])
        self._start, self._times, self._steps = self.position, [], []
        return history

    def _why_lost(self, at_us: float) -> str:
        if not self.enabled:
            return "is pulsed while its driver is off"
        if at_us < self.awake_us:
            return "is pulsed before its held pins have woken its driver"
        if at_us - self._turned_us < _DIR_SETUP_US:
            return "is pulsed as DIR changes"
        if self._direction == -self._stepped_direction and at_us - self._stepped_us < _REVERSAL_US:
            return "steps back too soon after a step forward"
        return ""
