"""A TMC2208 stepper driver on STEP, DIR and EN, with the RMT peripheral making its pulses."""

from esp32 import RMT
from machine import Pin

from ..motion.frames import TICK_US

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

WAKE_MS = 130  # stealthChop tunes itself at rest after being enabled


class Tmc2208:
    def __init__(self, settings: "dict[str, Any]", symbols: int) -> None:
        # A train that fits the channel's memory needs no refill interrupt, so can't miss one.
        self.max_steps = symbols - 2
        self._on, self._forward = settings["invert_enable"], settings["invert_dir"]  # levels
        self._enable = Pin(settings["enable_pin"], Pin.OUT, value=not self._on)
        self._dir = Pin(settings["dir_pin"], Pin.OUT, value=self._forward)
        self._direction = 1
        self._rmt = RMT(
            pin=Pin(settings["step_pin"], Pin.OUT, value=0),
            resolution_hz=1_000_000 // TICK_US,
            num_symbols=symbols,
        )
        self._uart = None
        if settings["uart"]:
            from .tmc2208_uart import Tmc2208Uart  # it takes no memory where it is not wired

            self._uart = Tmc2208Uart(settings["uart"])

    def check(self) -> bool:
        """At rest only. Whether the driver is running hot. Raises Fault if it cannot work."""
        return self._uart.check() if self._uart else False

    def enable(self, on: bool) -> None:
        self._enable.value(on == self._on)

    def send(self, direction: int, train: "list[int]") -> None:
        """Start this train when the one before it has ended. Blocks until then."""
        if direction == -self._direction:
            self.finish()
            self._dir.value((direction > 0) == self._forward)
            self._direction = direction
        self._rmt.write_pulses(train, False)

    def finish(self) -> None:
        self._rmt.wait_done(timeout=-1)
