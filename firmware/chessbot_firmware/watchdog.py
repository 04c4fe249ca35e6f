"""Feeds the watchdog for as long as the event loop, fetch-move and the controller are alive."""

import asyncio

import loader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .mailbox import Mailbox
    from .tasks.fetch_move import FetchMove
    from .tasks.motor import Motor

_TIMEOUT_MS = 10_000
_ROUND_MS = 2_000
_ROUNDS_IN_ONE_STATE = 30  # fetch-move's longest, a poll that is never answered, takes half this
_OVERDUE_MS = 10_000


async def guard(fetch_move: "FetchMove", mailbox: "Mailbox", motor: "Motor") -> None:
    turns, rounds, point = -1, 0, motor.point()
    while True:
        rounds = rounds + 1 if fetch_move.turns == turns else 0
        # Homing takes as long as it takes, so a carriage that moves is never overdue.
        overdue = (mailbox.quiet_ms() or 0) < -_OVERDUE_MS and motor.point() == point
        if rounds < _ROUNDS_IN_ONE_STATE and not overdue:
            loader.feed(_TIMEOUT_MS)
        turns, point = fetch_move.turns, motor.point()
        await asyncio.sleep_ms(_ROUND_MS)
