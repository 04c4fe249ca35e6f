"""A digital input that is believed only by majority: a limit switch or the IR sensor."""

import time

from machine import Pin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_VOTE_SPACING_US = 20  # far longer than the dip that the radio puts on GPIO39


class Input:
    def __init__(self, settings: "dict[str, Any]") -> None:
        self._pin = Pin(settings["pin"], Pin.IN)

    def _vote(self, samples: int) -> bool:
        active = 0
        for _ in range(samples):
            active += not self._pin.value()
            time.sleep_us(_VOTE_SPACING_US)
        return 2 * active > samples


class LimitSwitch(Input):
    def closed(self) -> bool:
        return not self._pin.value() and self._vote(3)


class IrSensor(Input):
    def glance(self) -> bool:
        """One sample, which may be wrong."""
        return not self._pin.value()

    def sees_piece(self) -> bool:
        return self._vote(5)
