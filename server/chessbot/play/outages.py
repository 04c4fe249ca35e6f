"""Gives the players back the time in which no server could take a move."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from copy import copy

from chessbot.game import Game, timing
from chessbot.store import Store, StoreError, UnknownGame

BEAT_S = 2.0
_OUTAGE_MS = 5000
"""For the stored heartbeat to be this old, every server or else the database has been away."""
_RECONNECT_MS = 5000
"""Given back besides, because a page takes a moment to find the server again."""


class Outages:
    def __init__(self, store: Store, now_ms: Callable[[], int]) -> None:
        self._store = store
        self._now_ms = now_ms
        self._beat_ms = 0
        self._beating = asyncio.Lock()
        self._failure: StoreError | None = None

    async def settle(self) -> None:
        """Call before reading a clock to act on it: an outage may have only just ended."""
        if self._now_ms() - self._beat_ms > _OUTAGE_MS / 2:
            await self.beat()

    async def beat(self, after_outage: bool = False) -> None:
        """Those who call while a beat is under way share its outcome."""
        if self._beating.locked():
            async with self._beating:
                if self._failure:
                    raise copy(self._failure)
                return
        async with self._beating:
            try:
                await self._beat(after_outage)
                self._failure = None
            except StoreError as error:
                self._failure = error
                raise

    async def _beat(self, after_outage: bool) -> None:
        last_ms = await self._store.heartbeat.last_ms()

        def excuse(game: Game) -> Game:
            return timing.excuse(game, last_ms - _RECONNECT_MS, self._now_ms())

        if after_outage or self._now_ms() - last_ms > _OUTAGE_MS:
            for game_id in await self._store.games.ticking():
                with suppress(UnknownGame):
                    await self._store.games.update(game_id, excuse)
        # Only now, so that a fresh beat tells every process that the clocks are right.
        now_ms = self._now_ms()
        await self._store.heartbeat.beat(now_ms)
        self._beat_ms = now_ms
