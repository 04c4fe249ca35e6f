"""`machine`, as far as the firmware uses it."""

from . import link

_GPIOS = [n for n in range(40) if n not in (20, 24, 28, 29, 30, 31)]
FIRST_INPUT_ONLY = 34


class _Inputs:
    """The levels of all inputs, asked for once for each instant."""

    at_us = -1
    levels = 0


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
        self._level = 0
        if self._driven:
            self.value(value or 0)

    def value(self, level: object = None) -> "int | None":
        if level is not None:
            self._level = int(bool(level))
            if self._driven:
                link.tell("output", self.number, self._level)
            return None
        if self._driven:
            return self._level
        if _Inputs.at_us != link.now_us:
            _Inputs.at_us, _Inputs.levels = link.now_us, link.ask("inputs")
        return _Inputs.levels >> self.number & 1
