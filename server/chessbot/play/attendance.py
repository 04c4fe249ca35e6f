"""Which players are following their game, on any process."""

import asyncio
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from chessbot.events import Presence, topics
from chessbot.game import SIDES, Side
from chessbot.store import Seat

_GRACE_S = 5.0


class Attendance:
    def __init__(self, presence: Presence) -> None:
        self._presence = presence
        self._streams: Counter[Seat] = Counter()

    def present(self, game_id: str) -> frozenset[Side]:
        return frozenset(side for side in SIDES if _key(game_id, side) in self._presence)

    @contextmanager
    def attending(self, seat: Seat) -> Iterator[None]:
        """The player is present during the block, and for long enough after it to reload."""
        loop = asyncio.get_running_loop()
        self._streams[seat] += 1
        if self._streams[seat] == 1:
            self._presence.post(_key(seat.game_id, seat.side), topics.game(seat.game_id))
        try:
            yield
        finally:
            loop.call_later(_GRACE_S, self._leave, seat)

    def _leave(self, seat: Seat) -> None:
        self._streams[seat] -= 1
        if not self._streams[seat]:
            del self._streams[seat]
            self._presence.withdraw(_key(seat.game_id, seat.side))


def _key(game_id: str, side: Side) -> str:
    return f"seat:{game_id}:{side}"
