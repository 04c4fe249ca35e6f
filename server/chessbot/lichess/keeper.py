"""Sees to it that exactly one process holds each player's streams.

A process claims a player whom nobody has claimed. Of two claims the later stands, on every
process, and a claim ends when its process dies.
"""

import asyncio
import secrets
from collections.abc import Callable, Coroutine
from contextlib import suppress

from chessbot.events import topics
from chessbot.store import LichessLink, Store, StoreError

_ROUND_S = 2.0
_SETTLING_S = 0.3
"""In which a rival's claim arrives, before any stream is opened."""


class Keeper:
    def __init__(
        self, store: Store, session: Callable[[LichessLink], Coroutine[None, None, None]]
    ) -> None:
        self._store = store
        self._session = session
        self._name = secrets.token_hex(6)
        self._held: dict[LichessLink, asyncio.Task[None]] = {}

    async def run(self, others_running: bool) -> None:
        if others_running:  # first hear which players they have
            await asyncio.sleep(_ROUND_S)
        with self._store.wake_ups.watch(topics.LICHESS_LINKS) as changed:
            try:
                while True:
                    changed.clear()
                    has_links = True
                    with suppress(StoreError):
                        has_links = await self._make_round()
                    with suppress(TimeoutError):
                        async with asyncio.timeout(_ROUND_S if has_links else None):
                            await changed.wait()
            finally:
                for link in list(self._held):
                    await self._let_go(link)

    async def _make_round(self) -> bool:
        links, presence = await self._store.lichess_links.all(), self._store.presence
        for link, task in list(self._held.items()):
            if link not in links or presence.text(_key(link)) != self._name or task.done():
                await self._let_go(link)
        for link in links:
            if _key(link) not in presence:
                presence.post_latest(_key(link), self._name, *[topics.LICHESS_LINKS] * 2)
                self._held[link] = asyncio.create_task(self._hold(link))
        return bool(links)

    async def _hold(self, link: LichessLink) -> None:
        await asyncio.sleep(_SETTLING_S)
        await self._session(link)

    async def _let_go(self, link: LichessLink) -> None:
        task = self._held.pop(link)
        task.cancel()
        await asyncio.wait([task])
        self._store.presence.withdraw(_key(link))


def _key(link: LichessLink) -> str:
    return f"lichess-holder:{link.account}"
