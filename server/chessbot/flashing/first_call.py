"""Waiting for a flashed robot to call the server, and reading on its console why it does not."""

import asyncio
import re

from chessbot.client.remote import Remote
from chessbot.errors import CommandError
from chessbot.flashing.board import Board
from chessbot.flashing.https import LESS_MEMORY

PATIENCE_S = 60.0
_LOOK_EVERY_S = 0.25

# What the firmware prints when trying again will not help.
_HOPELESS = {
    "^chessbot: out of memory|^MemoryError": (
        "The robot has run out of memory ({line}). HTTPS takes the most. " + LESS_MEMORY
    ),
    "network not found": (
        "The robot cannot find that Wi-Fi network. It sees only 2.4 GHz: check the band and the "
        "range, and flash again with --wifi NAME."
    ),
    "answered 401": (
        "The server refuses the robot's token, which has been revoked. "
        "Make a new one on the operator's page, and flash again with --token."
    ),
    "answered 4(09|26)": (
        "The server speaks another protocol than this firmware. "
        "Install the server's version of ChessBot here, and flash again."
    ),
    "certificate": (
        "The robot refuses the server's certificate. Check the server's clock, and that it sends "
        "its whole chain; then flash again, with --ca if you made it yourself. "
        "A chain too large for its memory can look like this too."
    ),
    r"^\w*Error\b": "The firmware crashed ({line}). Flash again with --erase.",
}
_PASSING = {
    "Wi-Fi": (
        "The robot cannot join the Wi-Fi ({line}). A wrong password looks like this, and so does "
        "a weak signal: check both, and flash again with --wifi NAME."
    ),
    "^chessbot: ": (
        "The robot is on the Wi-Fi but gets nowhere with {url} ({line}). Check that the server "
        "listens on --host 0.0.0.0, that no firewall is in the way, and that the Wi-Fi is not a "
        "guest network, which keeps its devices apart."
    ),
}
_SILENT = "The robot has said nothing and has not called. Press its EN button, and try again."


async def wait_for_call(board: Board, remote: Remote, token: str, old_boot: int) -> None:
    loop, trouble = asyncio.get_running_loop(), _SILENT
    began = loop.time()
    while True:
        setup = await remote.setup(token)
        if setup and setup.online and setup.boot != old_boot:
            return
        for line in board.console_lines():
            if hopeless := _explained(_HOPELESS, line, remote.url):
                raise CommandError(hopeless)
            trouble = _explained(_PASSING, line, remote.url) or trouble
        if loop.time() - began >= PATIENCE_S:
            raise CommandError(trouble)
        await asyncio.sleep(_LOOK_EVERY_S)


def _explained(table: dict[str, str], line: str, url: str) -> str | None:
    for pattern, message in table.items():
        if re.search(pattern, line):
            return message.format(line=line.removeprefix("chessbot: "), url=url)
    return None
