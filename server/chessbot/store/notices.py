"""What holds for the moment only, such as who is connected, and so is not stored.

Each process posts its own notices and sees everyone's. They end with the process.
"""

import time
from collections.abc import Callable
from typing import NamedTuple

from chessbot.store.changes import Changes

OURS = ""


class Notice(NamedTuple):
    text: str = ""
    topics: tuple[str, ...] = ()
    """Their watchers are woken when it comes and when it goes."""
    updates: tuple[str, ...] = ()
    """These are woken instead when only its text changes."""
    at_s: float | None = None
    """If set, it ends the older notices that other processes have under its key."""


class Notices:
    def __init__(self, changes: Changes) -> None:
        self._changes = changes
        self._posted: dict[str, dict[str, Notice]] = {}
        self.on_post: Callable[[str], None] = lambda key: None

    def __contains__(self, key: str) -> bool:
        return key in self._posted

    def text(self, key: str) -> str | None:
        posted = self._posted.get(key)
        return next(iter(posted.values())).text if posted else None

    def post(self, key: str, *topics: str) -> None:
        """It stands for as long as any process has posted it."""
        self._set_ours(key, Notice(topics=topics))

    def post_latest(self, key: str, text: str, topic: str, update_topic: str) -> None:
        """It takes the place of what any process has posted before."""
        latest_s = max((each.at_s or 0 for each in self._posted.get(key, {}).values()), default=0)
        at_s = max(time.time(), latest_s + 1e-3)
        self._set_ours(key, Notice(text, (topic,), (update_topic,), at_s))

    def withdraw(self, key: str) -> None:
        self._set_ours(key, None)

    def by(self, process: str, key: str) -> Notice | None:
        return self._posted.get(key, {}).get(process)

    def keys_of(self, process: str) -> set[str]:
        return {key for key, posted in self._posted.items() if process in posted}

    def put(self, process: str, key: str, notice: Notice | None) -> None:
        posted = self._posted.pop(key, {})
        before = next(iter(posted.values()), None)
        if notice is None:
            posted.pop(process, None)
        elif notice.at_s is None:
            posted[process] = notice
        elif before is None or notice.at_s >= (before.at_s or 0):
            posted = {process: notice}
        if posted:
            self._posted[key] = posted
        after = next(iter(posted.values()), None)
        if before and after and before.topics == after.topics:
            self._changes.publish(*after.updates if before.text != after.text else ())
        else:
            self._changes.publish(*before.topics if before else (), *after.topics if after else ())

    def _set_ours(self, key: str, notice: Notice | None) -> None:
        self.put(OURS, key, notice)
        self.on_post(key)
