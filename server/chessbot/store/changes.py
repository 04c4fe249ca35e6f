"""Wake-ups within one process. They carry no data: whoever wakes reads the store."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager


class Changes:
    def __init__(self) -> None:
        self._watchers: dict[str, set[asyncio.Event]] = {}
        self.closed = False

    def publish(self, *topics: str) -> None:
        for topic in topics:
            for changed in self._watchers.get(topic, ()):
                changed.set()

    def wake_all(self) -> None:
        """For when anything may have changed."""
        self.publish(*self._watchers)

    @contextmanager
    def watch(self, *topics: str) -> Iterator[asyncio.Event]:
        """An event that each publish sets. Clear it before reading, and no change is missed."""
        changed = asyncio.Event()
        for topic in topics:
            self._watchers.setdefault(topic, set()).add(changed)
        try:
            yield changed
        finally:
            for topic in set(topics):
                self._watchers[topic].remove(changed)
                if not self._watchers[topic]:
                    del self._watchers[topic]

    def close(self) -> None:
        """Wake every watcher for the last time, so that the server can stop."""
        self.closed = True
        self.wake_all()
