"""64 reed or Hall switches, read a few at a time.

One of the select pins is low, the address pins count in binary from the first, and each input pin
gives a switch. That covers multiplexers, a decoder with columns, and rows with columns.
"""

import time

from machine import Pin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

SWITCHES = 64
_VOTES = 7  # so that most of them come after a bounce of 5 ms
_VOTE_SPACING_US = 2_500


class Matrix:
    def __init__(self, settings: "dict[str, Any]") -> None:
        pull = Pin.PULL_UP if settings["pull_up"] else -1
        self._selects = [Pin(pin, Pin.OUT, value=1) for pin in settings["select_pins"]]
        self._addresses = [Pin(pin, Pin.OUT, value=0) for pin in settings["address_pins"]]
        self._inputs = [Pin(pin, Pin.IN, pull) for pin in settings["input_pins"]]
        self._active = int(settings["inverted"])
        self._settle_us = settings["settle_us"]
        self._selected, self._address = -1, 0

    def glance(self, switch: int) -> bool:
        """One sample, which may be a bounce."""
        group, column = divmod(switch, len(self._inputs))
        bits = len(self._addresses)
        selected, address = group >> bits, group & ((1 << bits) - 1)
        if selected != self._selected or address != self._address:
            self._choose(selected, address)
        return self._inputs[column].value() == self._active

    def is_closed(self, switch: int) -> bool:
        """At rest only: it blocks for some milliseconds."""
        votes = 0
        for _ in range(_VOTES):
            votes += self.glance(switch)
            time.sleep_us(_VOTE_SPACING_US)
        return 2 * votes > _VOTES

    def _choose(self, selected: int, address: int) -> None:
        if self._selects and selected != self._selected:
            self._selects[self._selected].value(1)  # first, so that two are never low together
            self._selects[selected].value(0)
        changed, bit = address ^ self._address, 0
        while changed >> bit:
            if changed >> bit & 1:
                self._addresses[bit].value(address >> bit & 1)
            bit += 1
        self._selected, self._address = selected, address
        time.sleep_us(self._settle_us)
