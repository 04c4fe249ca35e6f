"""Work that goes on for a game between requests."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress

from chessbot.events import Presence
from chessbot.store import UnknownGame


class GameTasks:
    """At most one task for each game, and none for a game that has nothing to do."""

    def __init__(
        self, presence: Presence, kind: str, work: Callable[[str], Awaitable[None]]
    ) -> None:
        self._presence = presence
        self._kind = kind
        self._work = work
        self._tasks: dict[str, asyncio.Task[None]] = {}
        self._wanted: set[str] = set()

    def start(self, game_id: str) -> None:
        self._wanted.add(game_id)
        if game_id not in self._tasks:
            self._tasks[game_id] = asyncio.create_task(self._run(game_id))

    def adopt(self, game_ids: list[str]) -> None:
        """Start on those that no process is working on."""
        for game_id in game_ids:
            if f"{self._kind}:{game_id}" not in self._presence:
                self.start(game_id)

    async def cancel(self) -> None:
        tasks = list(self._tasks.values())
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    async def _run(self, game_id: str) -> None:
        self._presence.post(f"{self._kind}:{game_id}")
        try:
            # The work may have been asked for again just as it found nothing left to do.
            while game_id in self._wanted:
                self._wanted.remove(game_id)
                with suppress(UnknownGame):  # it has been deleted
                    await self._work(game_id)
        finally:
            del self._tasks[game_id]
            self._presence.withdraw(f"{self._kind}:{game_id}")
