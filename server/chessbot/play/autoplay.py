"""Makes the moves that no person makes: the computer's, and those of a game being watched.

A step is worked out from the stored game and counts only if that game is still at the same
moment, so a takeback, a restart or a second server can at worst waste some thinking.
"""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from contextlib import nullcontext
from functools import partial

from chessbot.game import Game, computer_play, watching
from chessbot.play.engines import EngineFailure, Engines
from chessbot.robots import Fleet
from chessbot.store import Store, StoreError

_log = logging.getLogger(__name__)

_PACE_S = 1.5
"""Between the moves of a game that nobody plays in, so that it can be followed."""
_REPLY_S = 0.5
"""A reply that came sooner would be seen and spoken on top of the player's own move."""
_FIRST_RETRY_S, _LONGEST_RETRY_S = 1.0, 30.0

Action = Callable[[Game], Game]


class Autoplay:
    def __init__(
        self,
        store: Store,
        fleet: Fleet,
        engines: Engines | None,
        act: Callable[[str, Action], Awaitable[Game]],
    ) -> None:
        self._store = store
        self._fleet = fleet
        self._engines = engines
        self._act = act
        # However many games the computer plays against itself, they leave an engine for people.
        self._self_play = asyncio.Lock()

    async def run(self, game_id: str) -> None:
        """Until the next move is a person's."""
        retry_s = _FIRST_RETRY_S
        while not self._store.changes.closed:
            try:
                game = await self._store.games.get(game_id)
                if not game.plays_itself or not (game.script or self._engines):
                    return
                if step := await self._unless_overtaken(game):
                    await self._act(game_id, partial(_if_still_at, game, step))
                retry_s = _FIRST_RETRY_S
            except (EngineFailure, StoreError) as error:
                what = "chess engine" if isinstance(error, EngineFailure) else "database"
                _log.error("A move must wait, as the %s failed: %s", what, error)
                await asyncio.sleep(retry_s)
                retry_s = min(2 * retry_s, _LONGEST_RETRY_S)

    async def _unless_overtaken(self, game: Game) -> Action | None:
        async def overtaken() -> bool:
            return _moment(await self._store.games.get(game.id)) != _moment(game)

        step = asyncio.create_task(self._next_step(game))
        guard = asyncio.create_task(self._until(game, overtaken))
        try:
            await asyncio.wait([step, guard], return_when=asyncio.FIRST_COMPLETED)
            return step.result() if step.done() else guard.result()
        finally:
            step.cancel()
            guard.cancel()
            await asyncio.gather(step, guard, return_exceptions=True)

    async def _next_step(self, game: Game) -> Action:
        side = game.computer_to_act
        if side is None or self._engines is None:
            await asyncio.sleep(_PACE_S)
            await self._until_shown(game)
            return partial(watching.steer, ply=len(game.plies) + 1, playing=True)
        alone = game.computer.plays("white") and game.computer.plays("black")
        pause_s = 0 if game.ticking else _PACE_S if alone else _REPLY_S
        earliest = asyncio.get_running_loop().time() + pause_s
        strength = computer_play.strength_for(game, side)
        async with self._self_play if alone else nullcontext():
            advice = await self._engines.advise(game.board_with_history(), strength)
        await asyncio.sleep(earliest - asyncio.get_running_loop().time())
        if alone:
            await self._until_shown(game)
        return partial(computer_play.take_advice, side=side, advice=advice)

    async def _until_shown(self, game: Game) -> None:
        """Wait for the robot, if there is one, but never on a running clock."""

        async def shown() -> bool:
            robot = await self._fleet.view(game)
            if robot is None or robot.in_sync:
                return True
            now = await self._store.games.get(game.id)
            return now.ticking and not now.waiting_for_robot

        await self._until(game, shown)

    async def _until(self, game: Game, reached: Callable[[], Awaitable[bool]]) -> None:
        with self._store.changes.watch(f"game:{game.id}") as changed:
            while not await reached():
                await changed.wait()
                changed.clear()


def _moment(game: Game) -> tuple[int, int, bool]:
    """What a step depends on. A new name, say, is no reason to think again."""
    return len(game.plies), game.takeback_version, game.plays_itself


def _if_still_at(seen: Game, step: Action, game: Game) -> Game:
    return step(game) if _moment(game) == _moment(seen) else game
