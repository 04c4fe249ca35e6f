"""Whether anybody looks at a game that plays itself, on any process."""

import asyncio
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from chessbot.events import Presence

LINGER_S = 300.0
"""A game counts as looked at for this long after a request, or after its last stream."""


class Audience:
    def __init__(self, presence: Presence) -> None:
        self._presence = presence
        self._streams: Counter[str] = Counter()
        self._leavings: dict[str, asyncio.TimerHandle] = {}

    def looks_at(self, game_id: str) -> bool:
        return _key(game_id) in self._presence

    def glance(self, game_id: str) -> None:
        if leaving := self._leavings.get(game_id):
            leaving.cancel()
        else:
            self._presence.post(_key(game_id))
        loop = asyncio.get_running_loop()
        self._leavings[game_id] = loop.call_later(LINGER_S, self._leave, game_id)

    @contextmanager
    def following(self, game_id: str) -> Iterator[None]:
        self._streams[game_id] += 1
        self.glance(game_id)
        try:
            yield
        finally:
            self._streams[game_id] -= 1
            if not self._streams[game_id]:
                del self._streams[game_id]
            self.glance(game_id)

    def _leave(self, game_id: str) -> None:
        if game_id in self._streams:
            self.glance(game_id)
        else:
            del self._leavings[game_id]
            self._presence.withdraw(_key(game_id))


def _key(game_id: str) -> str:
    return f"audience:{game_id}"
