"""Ties the simulated clock to the event loop's, which may be real or virtual."""

import asyncio

_MOST_DEBT_S = 0.05


class Timeline:
    def __init__(self, speed: float) -> None:
        self._loop = asyncio.get_running_loop()
        self._speed = speed
        self._origin_s, self._origin_us = self._loop.time(), 0
        self._horizon_us = 0

    def now_us(self) -> int:
        """Never past the end of the firmware's present wait, even if it is running behind."""
        elapsed_us = round((self._loop.time() - self._origin_s) * self._speed * 1e6)
        return min(self._origin_us + elapsed_us, self._horizon_us)

    def loop_time(self, at_us: int) -> float:
        return self._origin_s + (at_us - self._origin_us) / self._speed / 1e6

    def allow(self, from_us: int, until_us: int, speed: float) -> None:
        """The firmware waits between these times, which are to pass at this speed."""
        due_s = max(self.loop_time(from_us), self._loop.time() - _MOST_DEBT_S)
        if speed != self._speed:
            due_s = max(due_s, self._loop.time())
        self._origin_s, self._origin_us, self._speed = due_s, from_us, speed
        self._horizon_us = until_us

    async def reach(self, at_us: int) -> None:
        await asyncio.sleep(self.loop_time(at_us) - self._loop.time())
