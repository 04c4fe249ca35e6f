"""What holds for the moment only, such as who is connected, and so is not stored.

Each process posts its own entries and sees everyone's. They end with the process.
"""

import time
from collections.abc import Callable
from typing import NamedTuple

from chessbot.events.topics import Topic
from chessbot.events.wake_ups import WakeUps

OURS = ""


class Entry(NamedTuple):
    text: str = ""
    topics: tuple[Topic, ...] = ()
    """Their watchers are woken when it comes and when it goes."""
    updates: tuple[Topic, ...] = ()
    """These are woken instead when only its text changes."""
    at_s: float | None = None
    """If set, it ends the older entries that other processes have under its key."""


class Presence:
    def __init__(self, wake_ups: WakeUps) -> None:
        self._wake_ups = wake_ups
        self._posted: dict[str, dict[str, Entry]] = {}
        self.on_post: Callable[[str], None] = lambda key: None

    def __contains__(self, key: str) -> bool:
        return key in self._posted

    def text(self, key: str) -> str | None:
        posted = self._posted.get(key)
        return next(iter(posted.values())).text if posted else None

    def post(self, key: str, *topics: Topic) -> None:
        """It stands for as long as any process has posted it."""
        self._set_ours(key, Entry(topics=topics))

    def post_latest(self, key: str, text: str, topic: Topic, update_topic: Topic) -> None:
        """It takes the place of what any process has posted before."""
        latest_s = max((each.at_s or 0 for each in self._posted.get(key, {}).values()), default=0)
        at_s = max(time.time(), latest_s + 1e-3)
        self._set_ours(key, Entry(text, (topic,), (update_topic,), at_s))

    def withdraw(self, key: str) -> None:
        self._set_ours(key, None)

    def by(self, process: str, key: str) -> Entry | None:
        return self._posted.get(key, {}).get(process)

    def keys_of(self, process: str) -> set[str]:
        return {key for key, posted in self._posted.items() if process in posted}

    def put(self, process: str, key: str, entry: Entry | None) -> None:
        posted = self._posted.pop(key, {})
        before = next(iter(posted.values()), None)
        if entry is None:
            posted.pop(process, None)
        elif entry.at_s is None:
            posted[process] = entry
        elif before is None or entry.at_s >= (before.at_s or 0):
            posted = {process: entry}
        if posted:
            self._posted[key] = posted
        after = next(iter(posted.values()), None)
        if before and after and before.topics == after.topics:
            self._wake_ups.publish(*after.updates if before.text != after.text else ())
        else:
            self._wake_ups.publish(*before.topics if before else (), *after.topics if after else ())

    def _set_ours(self, key: str, entry: Entry | None) -> None:
        self.put(OURS, key, entry)
        self.on_post(key)
