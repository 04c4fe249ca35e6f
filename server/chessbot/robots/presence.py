"""What is known of each robot for the moment only, and so is not stored."""

import asyncio
from dataclasses import dataclass

from chessbot.robots.protocol import Report
from chessbot.robots.views import TableView
from chessbot.store.changes import Changes

_GRACE_S = 6.0


@dataclass
class _Entry:
    game_id: str | None = None
    report: Report | None = None
    truth: TableView | None = None
    expiry: asyncio.TimerHandle | None = None


class Presence:
    def __init__(self, changes: Changes) -> None:
        self._changes = changes
        self._entries: dict[str, _Entry] = {}

    def report(self, name: str) -> Report | None:
        """The robot's latest report, or None if it is offline."""
        return self._entry(name).report

    def truth(self, name: str) -> TableView | None:
        return self._entry(name).truth

    def heard(self, name: str, game_id: str | None, report: Report, hold_s: float) -> None:
        entry = self._entry(name)
        if entry.expiry:
            entry.expiry.cancel()
        entry.expiry = asyncio.get_running_loop().call_later(hold_s + _GRACE_S, self._lost, entry)
        news = "table" if entry.report else "game"
        entry.game_id, entry.report = game_id, report
        self._changes.publish(f"{news}:{game_id}")

    def saw(self, name: str, truth: TableView) -> None:
        entry = self._entry(name)
        if truth != entry.truth:
            entry.truth = truth
            self._changes.publish(f"table:{entry.game_id}")

    def _lost(self, entry: _Entry) -> None:
        entry.report = None
        self._changes.publish(f"game:{entry.game_id}")

    def _entry(self, name: str) -> _Entry:
        return self._entries.setdefault(name, _Entry())
