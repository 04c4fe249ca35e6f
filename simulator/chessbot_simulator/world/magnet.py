"""What the signal on its pin makes of a solenoid, an electromagnet or a servo."""

from typing import Any

_LEAST_HOLDING_DUTY = 0.2
_SERVO_PLAY_US = 100


class Magnet:
    def __init__(self, settings: dict[str, Any]) -> None:
        self._settings = settings
        self.energised = False
        self.up = settings["kind"] == "solenoid"

    def drive(self, period_ns: int, high_ns: int, settled: bool) -> None:
        """A steady level is a period that is all high or all low."""
        settings = self._settings
        if settings["kind"] != "servo":
            duty = abs(settings["inverted"] - high_ns / period_ns)
            holds = self.energised and settled and duty >= _LEAST_HOLDING_DUTY
            self._energise(duty == 1 or holds)
        elif 0 < high_ns < period_ns:
            self.up = abs(high_ns / 1000 - settings["up_us"]) < _SERVO_PLAY_US

    def power_off(self) -> None:
        if self._settings["kind"] != "servo":
            self._energise(False)

    def _energise(self, on: bool) -> None:
        self.energised = on
        self.up = on != (self._settings["kind"] == "solenoid")
