"""The ways to take hold of a piece. Up is holding, whether or not anything moves."""

import time

from machine import PWM, Pin

from ..loading import load
from ..timing import Delay

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_TIME_TO_STOP_MS = 1000
_HOLD_HZ = 20_000  # above hearing


class Magnet:
    rests_up = False  # where it needs no power

    def __init__(self, settings: "dict[str, Any]") -> None:
        self.settling = Delay()
        self._settings = settings
        self.up = not self.rests_up
        self.rest()

    def move(self, up: bool) -> None:
        """The carriage must stay at rest until `settle` has returned."""
        if up != self.up:
            self.up = up
            self._drive()
            self._moved_at_ms = time.ticks_ms()
            self.settling.start(self._settings["settle_ms"])

    def rest(self) -> None:
        self.move(self.rests_up)

    async def settle(self) -> None:
        await self.settling.finish()

    def heat(self) -> float:
        """The share of its time that a coil has used. At 1 the carriage must stop."""
        return 0

    def _drive(self) -> None:
        raise NotImplementedError


class Electromagnet(Magnet):
    def heat(self) -> float:
        if self.up == self.rests_up:
            return 0
        allowed_ms: float = 1000 * self._settings["max_on_s"] - _TIME_TO_STOP_MS
        return time.ticks_diff(time.ticks_ms(), self._moved_at_ms) / allowed_ms

    def _drive(self) -> None:
        energised = self.up != self.rests_up
        Pin(self._settings["pin"], Pin.OUT, value=energised != self._settings["inverted"])


class Solenoid(Electromagnet):
    """The coil pulls a permanent magnet down, and a spring lifts it against the glass."""

    rests_up = True
    _holding: "PWM | None" = None

    async def settle(self) -> None:
        await super().settle()
        duty = self._settings["hold_duty"]
        if duty < 1 and not (self.up or self._holding):  # pulling in takes more than holding
            high = int(65535 * (1 - duty if self._settings["inverted"] else duty))
            self._holding = PWM(Pin(self._settings["pin"]), freq=_HOLD_HZ, duty_u16=high)

    def _drive(self) -> None:
        if self._holding:
            self._holding.deinit()
            self._holding = None
        super()._drive()


def build(settings: "dict[str, Any]") -> Magnet:
    if settings["kind"] == "servo":
        servo: Magnet = load("drivers.servo_magnet").Servo(settings)
        return servo
    return (Solenoid if settings["kind"] == "solenoid" else Electromagnet)(settings)
