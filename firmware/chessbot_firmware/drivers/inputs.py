"""Digital inputs, which are believed only by majority: switches, buttons and the IR sensor."""

import asyncio
import time

from machine import Pin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_VOTE_SPACING_US = 20  # far longer than the dip that the radio puts on GPIO39
SAMPLE_US = 1_000  # between the IR sensor's samples
SURE_LEAD = 6  # of one reading over the other, in samples. A burst of wrong ones is shorter


class Input:
    def __init__(self, settings: "dict[str, Any]") -> None:
        self._pin = Pin(settings["pin"], Pin.IN, Pin.PULL_UP if settings["pull_up"] else -1)
        self._active = int(settings["inverted"])

    def glance(self) -> bool:
        """One sample, which may be wrong."""
        return self._pin.value() == self._active

    def _vote(self, lead: int, spacing_us: int) -> bool:
        """Whichever reading first leads by this many samples, or leads when time is up."""
        balance = 0
        for _ in range(4 * lead):
            balance += 1 if self.glance() else -1
            if abs(balance) == lead:
                break
            time.sleep_us(spacing_us)
        return balance > 0


class Switch(Input):
    def closed(self) -> bool:
        return self.glance() and self._vote(2, _VOTE_SPACING_US)


class Button(Switch):
    def __init__(self, settings: "dict[str, Any]") -> None:
        super().__init__(settings)
        self._changed = asyncio.ThreadSafeFlag()
        self._pin.irq(lambda _: self._changed.set())

    async def until_pressed(self) -> None:
        while not self.closed():
            await self._changed.wait()

    async def until_released(self) -> None:
        while self.closed():
            await self._changed.wait()


class IrSensor(Input):
    def sees_piece(self) -> bool:
        """At rest only: it blocks for some milliseconds."""
        return self._vote(SURE_LEAD, SAMPLE_US)
