"""Which players are following their game, on any process."""

import asyncio
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from chessbot.game import SIDES, Side
from chessbot.store import Notices, Seat

_GRACE_S = 5.0


class Attendance:
    def __init__(self, notices: Notices) -> None:
        self._notices = notices
        self._streams: Counter[Seat] = Counter()

    def present(self, game_id: str) -> frozenset[Side]:
        return frozenset(side for side in SIDES if _key(game_id, side) in self._notices)

    @contextmanager
    def attending(self, seat: Seat) -> Iterator[None]:
        """The player is present during the block, and for long enough after it to reload."""
        loop = asyncio.get_running_loop()
        self._streams[seat] += 1
        if self._streams[seat] == 1:
            self._notices.post(_key(seat.game_id, seat.side), f"game:{seat.game_id}")
        try:
            yield
        finally:
            loop.call_later(_GRACE_S, self._leave, seat)

    def _leave(self, seat: Seat) -> None:
        self._streams[seat] -= 1
        if not self._streams[seat]:
            del self._streams[seat]
            self._notices.withdraw(_key(seat.game_id, seat.side))


def _key(game_id: str, side: Side) -> str:
    return f"seat:{game_id}:{side}"
