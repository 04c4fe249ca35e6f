"""Which players are following their game, on any process."""

import asyncio
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import contextmanager

from chessbot.events import Presence, topics
from chessbot.game import SIDES, Side

_GRACE_S = 5.0


class Attendance:
    def __init__(self, presence: Presence) -> None:
        self._presence = presence
        self._streams: Counter[str] = Counter()

    def present(self, game_id: str) -> frozenset[Side]:
        return frozenset(side for side in SIDES if _key(game_id, side) in self._presence)

    @contextmanager
    def attending(self, game_id: str, sides: Collection[Side]) -> Iterator[None]:
        """They are present during the block, and for long enough after it to reload."""
        loop, keys = asyncio.get_running_loop(), [_key(game_id, side) for side in sides]
        for key in keys:
            self._streams[key] += 1
            if self._streams[key] == 1:
                self._presence.post(key, topics.game(game_id))
        try:
            yield
        finally:
            for key in keys:
                loop.call_later(_GRACE_S, self._leave, key)

    def _leave(self, key: str) -> None:
        self._streams[key] -= 1
        if not self._streams[key]:
            del self._streams[key]
            self._presence.withdraw(key)


def _key(game_id: str, side: Side) -> str:
    return f"seat:{game_id}:{side}"
