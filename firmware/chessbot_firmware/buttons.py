"""What the machine's buttons do."""

import asyncio

from . import faults

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .drivers.inputs import Button
    from .mailbox import Mailbox

_BOUNCE_MS = 30


async def watch_stop(button: "Button", mailbox: "Mailbox") -> None:
    """A button that latches stops the robot again if it is told to resume."""
    while True:
        await button.until_pressed()
        if not (mailbox.stop or mailbox.fault):
            mailbox.halt(faults.STOP_BUTTON)
            mailbox.cannot_wait.set()
        await asyncio.sleep_ms(_BOUNCE_MS)
