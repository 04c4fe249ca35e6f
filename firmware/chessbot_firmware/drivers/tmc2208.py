"""Stepper drivers on STEP, DIR and any EN, with the RMT peripheral making their pulses.

The timing is a TMC2208's, which also satisfies a TMC2209, an A4988 and a DRV8825.
"""

from esp32 import RMT
from machine import Pin

from ..motion.frames import TICK_US
from . import Drive

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..motion.frames import Frames

_RMT_BLOCKS = 8  # of the pulse memory that the motors share
_SYMBOLS_A_BLOCK = 64


class Steppers(Drive):
    wake_ms = 130  # stealthChop tunes itself at rest

    def __init__(self, profile: "dict[str, Any]") -> None:
        self._symbols = _RMT_BLOCKS // len(profile["motors"]) * _SYMBOLS_A_BLOCK
        self._drivers = [_Tmc2208(each, self._symbols) for each in profile["motors"]]

    def longest_frame_us(self, steps_s: float) -> int:
        """A train that fits its channel's memory needs no refill interrupt, so can't miss one."""
        return int(1e6 * (self._symbols - 2) / steps_s)

    def enable(self, on: bool) -> None:
        for driver in self._drivers:
            if driver.enable:
                driver.enable.value(on == driver.on)

    def send(self, frames: "Frames") -> None:
        for index in range(len(self._drivers)):
            self._drivers[index].send(frames.directions[index], frames.trains[index])

    def finish(self) -> None:
        for driver in self._drivers:
            driver.rmt.wait_done(timeout=-1)

    def check(self) -> bool:
        return bool(sum(driver.uart.check() for driver in self._drivers if driver.uart))


class _Tmc2208:
    def __init__(self, settings: "dict[str, Any]", symbols: int) -> None:
        self.on, self._forward = settings["invert_enable"], settings["invert_dir"]  # levels
        pin = settings.get("enable_pin")
        self.enable = None if pin is None else Pin(pin, Pin.OUT, value=not self.on)
        self._dir = Pin(settings["dir_pin"], Pin.OUT, value=self._forward)
        self._direction = 1
        self.rmt = RMT(
            pin=Pin(settings["step_pin"], Pin.OUT, value=0),
            resolution_hz=1_000_000 // TICK_US,
            num_symbols=symbols,
        )
        self.uart = None
        if settings["uart"]:
            from .tmc2208_uart import Tmc2208Uart  # it takes no memory where it is not wired

            self.uart = Tmc2208Uart(settings["uart"])

    def send(self, direction: int, train: "list[int]") -> None:
        if direction == -self._direction:
            self.rmt.wait_done(timeout=-1)
            self._dir.value((direction > 0) == self._forward)
            self._direction = direction
        self.rmt.write_pulses(train, False)
