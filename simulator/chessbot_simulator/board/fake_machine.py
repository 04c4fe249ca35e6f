"""`machine`, as far as the firmware uses it."""

from . import link

_GPIOS = [n for n in range(40) if n not in (20, 24, 28, 29, 30, 31)]
FIRST_INPUT_ONLY = 34


def freq(hz: int) -> None:
    if hz not in (20_000_000, 40_000_000, 80_000_000, 160_000_000, 240_000_000):
        raise ValueError("frequency must be 20MHz, 40MHz, 80Mhz, 160MHz or 240MHz")


class Pin:
    IN, OUT = 1, 3
    PULL_DOWN, PULL_UP = 1, 2

    def __init__(
        self, number: int, mode: int = -1, pull: int = -1, *, value: "int | None" = None
    ) -> None:
        if number not in _GPIOS:
            raise ValueError("invalid pin")
        if mode == Pin.OUT and number >= FIRST_INPUT_ONLY:
            raise ValueError("pin can only be input")
        self.number = number
        self._driven = mode == Pin.OUT
        self._level, self._steady_until_us = 0, -1
        if self._driven:
            self.value(value or 0)

    def value(self, level: object = None) -> "int | None":
        if level is not None:
            self._level = int(bool(level))
            if self._driven:
                link.tell("output", self.number, self._level)
            return None
        if not self._driven and link.now_us > self._steady_until_us:
            self._level, self._steady_until_us = link.ask("input", self.number)
        return self._level
