"""Restarts a robot whose fetch-move or controller has hung, or that is out of memory.

The chip's watchdog is left to catch an event loop that has stopped, as it cannot rest the magnet.
"""

import asyncio

import loader

from .restarting import restart

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .carriage import Carriage
    from .mailbox import Mailbox
    from .tasks.fetch_move import FetchMove

_TIMEOUT_MS = 10_000
_ROUND_MS = 2_000
_ROUNDS_IN_ONE_STATE = 30  # fetch-move's longest, a poll that is never answered, takes half this
_OVERDUE_MS = 10_000
_MEMORY_FAILURES = 8  # in a row, which takes a quarter of a minute or more


async def guard(fetch_move: "FetchMove", mailbox: "Mailbox", carriage: "Carriage") -> None:
    turns, rounds, point = -1, 0, carriage.motor.point()
    while True:
        loader.feed(_TIMEOUT_MS)
        rounds = rounds + 1 if fetch_move.turns == turns else 0
        turns, quiet_ms = fetch_move.turns, mailbox.quiet_ms()
        before, point = point, carriage.motor.point()
        # Homing takes as long as it takes, so a carriage that moves is never overdue.
        overdue = (quiet_ms or 0) < -_OVERDUE_MS
        if point == before and (overdue or rounds >= _ROUNDS_IN_ONE_STATE):
            print("chessbot: a task has hung; restarting")
            restart(carriage, "hung" if loader.updating() else "")
        if fetch_move.memory_failures >= _MEMORY_FAILURES and quiet_ms is None:
            print("chessbot: out of memory; restarting")
            restart(carriage, "crashed" if loader.updating() else "")
        await asyncio.sleep_ms(_ROUND_MS)
