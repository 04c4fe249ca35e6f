"""Waiting, on a chip whose idle event loop wakes only every 10 ms."""

import asyncio
import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from _mpy_shed.time_mp import _TicksUs

LOOP_TICK_MS = 10


def us_until(deadline_us: "_TicksUs") -> int:
    return time.ticks_diff(deadline_us, time.ticks_us())


def after_us(delay_us: int) -> "_TicksUs":
    return time.ticks_add(time.ticks_us(), delay_us)


async def doze(deadline_us: "_TicksUs", spare_ms: int = 0) -> None:
    """Let the other tasks run, but be back at least `spare_ms` before the deadline."""
    await asyncio.sleep_ms(us_until(deadline_us) // 1000 - LOOP_TICK_MS - spare_ms)


class Delay:
    """A wait that ends on time, and may have begun any time ago."""

    def __init__(self) -> None:
        self.start(0)

    def start(self, length_ms: int) -> None:
        self._length_ms, self._began_ms = length_ms, time.ticks_ms()
        self._deadline_us = after_us(length_ms * 1000)

    def left_ms(self) -> int:
        return max(0, self._length_ms - self._age_ms())

    async def finish(self) -> None:
        if self._age_ms() <= self._length_ms:  # whole milliseconds may count one too many
            await doze(self._deadline_us)
            time.sleep_us(max(0, us_until(self._deadline_us)))

    def _age_ms(self) -> int:
        # In milliseconds, since a microsecond deadline looks new again after nine minutes.
        age_ms = time.ticks_diff(time.ticks_ms(), self._began_ms)
        return age_ms if age_ms >= 0 else self._length_ms + 1


async def wait(event: asyncio.Event, timeout_ms: int) -> bool:
    """Whether the event was set in time."""
    if not event.is_set():
        try:
            await asyncio.wait_for_ms(event.wait(), timeout_ms)
        except asyncio.TimeoutError:
            return event.is_set()
    return True
