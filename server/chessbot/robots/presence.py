"""What is known of each robot for the moment only, and so is not stored."""

import asyncio
from typing import TYPE_CHECKING

from chessbot.robots.protocol import Report
from chessbot.robots.views import TableView

if TYPE_CHECKING:
    from chessbot.store import Store

_GRACE_S = 6.0


class Presence:
    def __init__(self, store: "Store") -> None:
        self._notices = store.notices
        self._changes = store.changes
        self._expiries: dict[str, asyncio.TimerHandle] = {}
        self._game_ids: dict[str, str | None] = {}
        self._truths: dict[str, TableView] = {}

    def report(self, name: str) -> Report | None:
        """The robot's latest report to any process, or None if it is offline."""
        text = self._notices.text(_key(name))
        return Report.model_validate_json(text) if text else None

    def truth(self, name: str) -> TableView | None:
        """Known only to a process that simulates the robot itself."""
        return self._truths.get(name)

    def heard(self, name: str, game_id: str | None, report: Report, hold_s: float) -> None:
        if name in self._expiries:
            self._expiries[name].cancel()
        self._expiries[name] = asyncio.get_running_loop().call_later(
            hold_s + _GRACE_S, self._notices.withdraw, _key(name)
        )
        self._game_ids[name] = game_id
        text = report.model_dump_json(exclude={"found"})
        self._notices.post_latest(_key(name), text, f"game:{game_id}", f"table:{game_id}")

    def saw(self, name: str, truth: TableView) -> None:
        if truth != self._truths.get(name):
            self._truths[name] = truth
            self._changes.publish(f"table:{self._game_ids.get(name)}")


def _key(name: str) -> str:
    return f"robot:{name}"
