"""A reflective IR sensor behind a comparator with no hysteresis. Every figure is an assumption."""

import random

import numpy as np
from numpy.typing import NDArray

from .stepper import Floats

SPOT_MM = 4.0
NOISE_STEP_US = 500  # the noise keeps one value for this long
_NOISE = 0.15  # of the full signal, either way. So it chatters within 0.6 mm of a rim
_NOISE_VALUES = 4099
_BURST_US = 100, 3_000
_MEAN_US_BETWEEN_BURSTS = 150_000  # so one sample in a hundred is wrong


class IrSensor:
    def __init__(self, seed: int) -> None:
        self._noise = np.random.default_rng(abs(seed)).uniform(-_NOISE, _NOISE, _NOISE_VALUES)
        self._rng = random.Random(f"bursts {seed}")
        self._burst_from_us = self._burst_until_us = 0

    def covered(self, times_us: Floats, beyond_rims_mm: Floats) -> NDArray[np.bool_]:
        """Whether bases fill half of its spot at each time, as far as the noise lets it tell."""
        signal = (0.5 - beyond_rims_mm / SPOT_MM).clip(0, 1).sum(axis=1)
        noise = self._noise[times_us.astype(int) // NOISE_STEP_US % _NOISE_VALUES]
        return np.asarray(signal + noise > 0.5)

    def in_a_burst(self, at_us: int) -> tuple[bool, int]:
        """Whether interference inverts its reading now, and until when that holds."""
        while self._burst_until_us <= at_us:
            calm_us = round(self._rng.expovariate(1 / _MEAN_US_BETWEEN_BURSTS))
            self._burst_from_us = self._burst_until_us + calm_us
            self._burst_until_us = self._burst_from_us + self._rng.randint(*_BURST_US)
        if at_us < self._burst_from_us:
            return False, self._burst_from_us - 1
        return True, self._burst_until_us - 1
