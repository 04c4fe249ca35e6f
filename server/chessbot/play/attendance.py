"""Which players are following their game. It holds for the moment only, and so is not stored."""

import asyncio
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from chessbot.game import SIDES, Side
from chessbot.store import Seat
from chessbot.store.changes import Changes

_GRACE_S = 5.0


class Attendance:
    def __init__(self, changes: Changes) -> None:
        self._changes = changes
        self._streams: Counter[Seat] = Counter()

    def present(self, game_id: str) -> frozenset[Side]:
        return frozenset(side for side in SIDES if Seat(game_id, side) in self._streams)

    @contextmanager
    def attending(self, seat: Seat) -> Iterator[None]:
        """The player is present during the block, and for long enough after it to reload."""
        loop = asyncio.get_running_loop()
        self._streams[seat] += 1
        if self._streams[seat] == 1:
            self._changes.publish(f"game:{seat.game_id}")
        try:
            yield
        finally:
            loop.call_later(_GRACE_S, self._leave, seat)

    def _leave(self, seat: Seat) -> None:
        self._streams[seat] -= 1
        if not self._streams[seat]:
            del self._streams[seat]
            self._changes.publish(f"game:{seat.game_id}")
