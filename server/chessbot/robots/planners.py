"""Where a robot's next order is worked out. Planning a reset is up to a second of Python."""

import asyncio
import os
import signal
import sys
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING

from anyio import BrokenWorkerProcess, CapacityLimiter, to_process

from chessbot.game import Game
from chessbot.robots.dispatch import Dispatcher
from chessbot.robots.robot import Robot

if TYPE_CHECKING:  # throughout this package, so that the planning process does without SQLAlchemy
    from chessbot.store.changes import Changes

_NICENESS = 10


class Planner:
    """In a thread, which is enough for one robot and a few games."""

    def __init__(self) -> None:
        self._dispatchers: dict[str, Dispatcher] = {}

    async def decide(self, robot: Robot, game: Game | None) -> Robot:
        return await asyncio.to_thread(self.decide_here, robot, game)

    def decide_here(self, robot: Robot, game: Game | None) -> Robot:
        dispatcher = self._dispatchers.get(robot.name)
        if dispatcher is None or dispatcher.machine is not robot.machine:
            dispatcher = self._dispatchers[robot.name] = Dispatcher(robot.machine)
        return dispatcher.decide(robot, game)


class PlannerProcess(Planner):
    """In one other process, because a thread would slow every game by holding the GIL."""

    def __init__(self, changes: "Changes") -> None:
        super().__init__()
        self._changes = changes
        self._queue = asyncio.Lock()
        self._one_process = CapacityLimiter(1)

    async def decide(self, robot: Robot, game: Game | None) -> Robot:
        """Gives up if the robot changes meanwhile, so that a Stop waits for nobody's plan."""
        if robot.state.fault:
            return self.decide_here(robot, game)
        with self._changes.watch(f"robot:{robot.name}") as changed:
            deciding = asyncio.create_task(self._in_turn(robot, game))
            overtaken = asyncio.create_task(changed.wait())
            try:
                await asyncio.wait([deciding, overtaken], return_when=asyncio.FIRST_COMPLETED)
                return deciding.result() if deciding.done() else robot
            finally:
                deciding.cancel()
                overtaken.cancel()

    async def _in_turn(self, robot: Robot, game: Game | None) -> Robot:
        async with self._queue:
            # Cancelling work that has begun would kill the process.
            return await asyncio.shield(self._elsewhere(robot, game))

    async def _elsewhere(self, robot: Robot, game: Game | None) -> Robot:
        with suppress(BrokenWorkerProcess, KeyboardInterrupt):  # the next plan starts another
            return await to_process.run_sync(_decide, robot, game, limiter=self._one_process)
        return await super().decide(robot, game)


def _decide(robot: Robot, game: Game | None) -> Robot:
    return _workers_planner().decide_here(robot, game)


@cache
def _workers_planner() -> Planner:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        os.nice(_NICENESS)
    return Planner()
