"""Digital inputs, which are believed only by majority: switches, buttons and the IR sensor."""

import asyncio
import time

from machine import Pin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_VOTE_SPACING_US = 20  # far longer than the dip that the radio puts on GPIO39


class Input:
    def __init__(self, settings: "dict[str, Any]") -> None:
        self._pin = Pin(settings["pin"], Pin.IN, Pin.PULL_UP if settings["pull_up"] else -1)
        self._active = int(settings["inverted"])

    def glance(self) -> bool:
        """One sample, which may be wrong."""
        return self._pin.value() == self._active

    def _vote(self, samples: int) -> bool:
        active = 0
        for _ in range(samples):
            active += self.glance()
            time.sleep_us(_VOTE_SPACING_US)
        return 2 * active > samples


class Switch(Input):
    def closed(self) -> bool:
        return self.glance() and self._vote(3)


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
        return self._vote(7)


class NoSensor(IrSensor):
    """For a machine that only draws."""

    def __init__(self) -> None:
        pass

    def glance(self) -> bool:
        return False
