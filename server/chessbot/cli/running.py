"""Running a command that goes on until it is stopped."""

import asyncio
import signal
from collections.abc import Coroutine
from contextlib import suppress


def run_until_stopped(main: Coroutine[None, None, None]) -> None:
    """Run `main`. Ctrl-C or SIGTERM cancels it, and is an ordinary end."""

    async def stoppable() -> None:
        loop, task = asyncio.get_running_loop(), asyncio.create_task(main)

        def stop(*_: object) -> None:
            # Under `make`, one Ctrl-C can arrive twice; a second cancel would cut the clean-up.
            loop.call_soon_threadsafe(lambda: task.cancelling() or task.cancel())

        previous = {each: signal.signal(each, stop) for each in (signal.SIGINT, signal.SIGTERM)}
        try:
            with suppress(asyncio.CancelledError):
                await task
        finally:
            for each, handler in previous.items():
                signal.signal(each, handler)

    asyncio.run(stoppable())
