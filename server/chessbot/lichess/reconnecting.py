"""Keeps a stream open, through cuts, silences and faults."""

import asyncio
import logging
from collections.abc import Awaitable, Callable

from chessbot.game import GameError
from chessbot.lichess.site import BadToken, Paused
from chessbot.store import StoreError

_log = logging.getLogger(__name__)

_FIRST_RETRY_S = 0.5
_STEADY_S = 30.0
_BAD_TOKEN_RETRY_S = 300.0


async def keep_open(
    follow: Callable[[], Awaitable[bool]], tell: Callable[[str], None], longest_retry_s: float
) -> None:
    """Until `follow` returns True. `tell` hears why it is interrupted."""
    clock, retry_s = asyncio.get_running_loop(), _FIRST_RETRY_S
    while True:
        began_s, least_s = clock.time(), 0.0
        try:
            if await follow():
                return
            tell("Lichess has closed the connection. Connecting again…")
        except Paused as pause:
            tell(str(pause))
            least_s = pause.wait_s
        except BadToken as refusal:
            tell(str(refusal))
            least_s = _BAD_TOKEN_RETRY_S
        except GameError as error:
            tell(f"{error} Connecting again…")
        except StoreError as error:
            tell(error.for_players)
        except Exception:  # a player's clock runs, so no fault of ours may end their streams
            _log.exception("A stream from Lichess could not be followed.")
            tell("This server has met a fault of its own. Connecting again…")
        if clock.time() - began_s > _STEADY_S:
            retry_s = _FIRST_RETRY_S
        await asyncio.sleep(max(least_s, retry_s))
        retry_s = min(2 * retry_s, longest_retry_s)
