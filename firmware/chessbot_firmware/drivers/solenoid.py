"""The magnet: a solenoid pulls it down, and a spring lifts it against the glass."""

import time

from machine import Pin

from ..timing import Delay

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_TIME_TO_STOP_MS = 1000


class Solenoid:
    def __init__(self, settings: "dict[str, Any]") -> None:
        self.settle_ms: int = settings["settle_ms"]
        self.settling = Delay()
        self.up = True
        self._pin = Pin(settings["pin"], Pin.OUT, value=0)
        self._max_on_ms = int(settings["max_on_s"] * 1000)
        self._lowered_at_ms = time.ticks_ms()

    def move(self, up: bool) -> None:
        """The carriage must stay at rest until `settling` has finished."""
        if up != self.up:
            self.up = up
            self._pin.value(not up)
            self._lowered_at_ms = time.ticks_ms()
            self.settling.start(self.settle_ms)

    def heat(self) -> float:
        """The share of its time that the coil has used. At 1 the carriage must stop."""
        on_ms = 0 if self.up else time.ticks_diff(time.ticks_ms(), self._lowered_at_ms)
        return on_ms / (self._max_on_ms - _TIME_TO_STOP_MS)

    def switch_off(self) -> None:
        self.move(up=True)
