"""Applies what players do at the moment that they do it, and watches the clocks in between.

Every decision is made from the stored game and committed against its version, so any number of
referees may watch one game.
"""

import asyncio
import logging
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from functools import partial

from chessbot.game import Game, timing
from chessbot.game.outcome import opponent
from chessbot.play.autoplay import Action, Autoplay
from chessbot.play.engines import Engines
from chessbot.play.game_tasks import GameTasks
from chessbot.robots import Fleet
from chessbot.store import Store, StoreError

_log = logging.getLogger(__name__)

_BEAT_S = 2.0
_RETRY_S = 1.0
_RECONNECT_MS = 5000
"""Given back after an outage, because a page takes a moment to find the server again."""


class Referee:
    def __init__(
        self,
        store: Store,
        fleet: Fleet,
        epoch_s: float | None = None,
        engines: Engines | None = None,
    ) -> None:
        """`epoch_s` is the Unix time at which the event loop's clock read zero."""
        self._store = store
        self._fleet = fleet
        fleet.act = self.act
        self._epoch_s = epoch_s
        self.has_engine = engines is not None
        self._timekeeping = GameTasks(self._keep_time)
        self._autoplay = GameTasks(Autoplay(store, fleet, engines, self.act).run)

    def now_ms(self) -> int:
        """Unix time, carried on by the loop's clock: setting the computer's makes no flag fall."""
        loop_s = asyncio.get_running_loop().time()
        if self._epoch_s is None:
            self._epoch_s = time.time() - loop_s
        return round((self._epoch_s + loop_s) * 1000)

    @asynccontextmanager
    async def on_duty(self) -> AsyncIterator[None]:
        """Take up the games that were running when the server stopped. Enter before serving."""
        down_ms = await self._store.heartbeat.last_ms() - _RECONNECT_MS
        ticking = await self._store.games.ticking()
        for game_id in ticking:
            excuse = partial(timing.excuse, from_ms=down_ms, to_ms=self.now_ms())
            await self._store.games.update(game_id, excuse)
        for game_id in ticking:
            self._timekeeping.start(game_id)
        for game_id in await self._store.games.playing_themselves():
            self._autoplay.start(game_id)
        beating = asyncio.create_task(self._beat())
        try:
            yield
        finally:
            beating.cancel()
            await self._autoplay.cancel()
            await self._timekeeping.cancel()
            await asyncio.wait([beating])

    async def act(self, game_id: str, action: Action) -> Game:
        """Commit `action` on the game as it stands now, a flag that has just fallen included."""
        game = await self._store.games.update(game_id, partial(self._apply, action))
        self.follow(game)
        if game.rematch:
            rematch = await self._store.games.get(game.rematch)
            self.follow(rematch)
            if (robot := await self._fleet.showing(game.id)) and robot.state.takes_rematch:
                await self._fleet.show(robot.name, rematch, map(opponent, robot.state.at_board))
        return game

    def follow(self, game: Game) -> None:
        """Keep its time and make its own moves, for as long as it needs either."""
        if game.ticking:
            self._timekeeping.start(game.id)
        if game.plays_itself:
            self._autoplay.start(game.id)

    def _apply(self, action: Action, stored: Game) -> Game:
        present = timing.advance(stored, self.now_ms())
        changed = action(present)
        only_time_passed = (
            changed == present
            and present.outcome == stored.outcome
            and present.waiting_for_robot == stored.waiting_for_robot
        )
        return stored if only_time_passed else changed

    async def _keep_time(self, game_id: str) -> None:
        changes = self._store.changes
        with changes.watch(f"game:{game_id}") as changed:
            while not changes.closed:
                changed.clear()
                try:
                    due_ms = timing.next_change_ms(await self._look_at(game_id))
                except StoreError as error:
                    _log.error("A clock cannot be checked, as the database failed: %s", error)
                    await asyncio.sleep(_RETRY_S)
                    continue
                if due_ms is None:
                    return
                with suppress(TimeoutError):
                    async with asyncio.timeout(max(1, due_ms - self.now_ms()) / 1000):
                        await changed.wait()

    async def _look_at(self, game_id: str) -> Game:
        """Store whatever time or the robot has changed."""
        games = self._store.games
        seen = await games.update(game_id, partial(self._apply, lambda game: game))
        if seen.waiting_for_robot:
            robot = await self._fleet.view(seen)
            if robot is None or robot.in_sync:

                def start(game: Game) -> Game:
                    return timing.stop_waiting(game) if game.fen == seen.fen else game

                return await games.update(game_id, partial(self._apply, start))
        return seen

    async def _beat(self) -> None:
        while True:
            await asyncio.sleep(_BEAT_S)
            if self._timekeeping:
                # A beat that is missed only gives the players more time back.
                with suppress(StoreError):
                    await self._store.heartbeat.beat(self.now_ms())
