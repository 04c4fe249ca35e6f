"""Fetches the server's firmware into the spare slot. `release.py` has the format."""

import asyncio
import hashlib
import os
import sys
from binascii import hexlify

import loader

from . import memory, settings
from .drivers.wifi import Wifi
from .http import Client, Connection

_TRIES = 3
_REPLY_TIMEOUT_MS = 15_000
_PAUSE_MS = 3_000
_WATCHDOG_MS = 60_000
_LONGEST_LINE = 200
_ENOSPC = 28
_FOLDER = 0x4000


async def run() -> None:
    stored = settings.load()
    wifi, client = Wifi(stored["wifi"]), Client(stored)
    for _ in range(_TRIES):
        try:
            await _fetch(wifi, client)
            loader.restart("trial")
        except (OSError, RuntimeError, MemoryError, asyncio.TimeoutError) as error:
            cause = "out of memory" if memory.is_the_cause(error) else "cannot fetch the firmware"
            print(f"chessbot: {cause}: {error!r}")
            failure = "full" if error.args == (_ENOSPC,) else "unfetched"
        except ValueError:
            failure = "damaged"
        await client.close()
        await asyncio.sleep_ms(_PAUSE_MS)
    loader.restart(failure)


async def _fetch(wifi: Wifi, client: Client) -> None:
    loader.feed(_WATCHDOG_MS)
    if loader.spare in os.listdir():
        _remove(loader.spare)
    if not wifi.connected():
        await wifi.join()
    client.resolve()
    bytecode = getattr(sys.implementation, "_mpy", 0) & 0xFF
    asking = client.open(f"/api/robot/firmware?mpy={bytecode}")
    reply = await asyncio.wait_for_ms(asking, _REPLY_TIMEOUT_MS)
    if reply.status != 200:
        raise OSError(f"the server answered {reply.status}")
    await _Bundle(reply).unpack(loader.spare)


class _Bundle:
    def __init__(self, reply: Connection) -> None:
        self._reply = reply
        self._unread = b""
        self._hash = hashlib.sha256()

    async def unpack(self, slot: str) -> None:
        """Raises ValueError unless every name and every byte is as the server hashed it."""
        while True:
            line = await self._line()
            size, name = line.decode().split()
            if size == "sha256":
                if name != hexlify(self._hash.digest()).decode():
                    raise ValueError("wrong hash")
                return
            self._hash.update(line)
            await self._save(_make_room(slot, name), int(size))

    async def _save(self, path: str, left: int) -> None:
        with open(path, "wb") as file:
            while left > 0:
                data = self._unread or await self._more()
                piece, self._unread = data[:left], data[left:]
                self._hash.update(piece)
                file.write(piece)
                left -= len(piece)

    async def _line(self) -> bytes:
        while b"\n" not in self._unread:
            if len(self._unread) > _LONGEST_LINE:
                raise ValueError("not a bundle")
            self._unread += await self._more()
        line, self._unread = self._unread.split(b"\n", 1)
        return line + b"\n"

    async def _more(self) -> bytes:
        loader.feed(_WATCHDOG_MS)
        piece: bytes = await asyncio.wait_for_ms(self._reply.read(), _REPLY_TIMEOUT_MS)
        if not piece:
            raise ValueError("cut short")
        return piece


def _make_room(slot: str, name: str) -> str:
    """The path for this file, whose name has not been checked against the hash yet."""
    path = slot
    for part in name.split("/"):
        if not part or part.startswith("."):
            raise ValueError("a name that leaves the slot")
        try:
            os.stat(path)
        except OSError:
            os.mkdir(path)
        path += "/" + part
    return path


def _remove(path: str) -> None:
    if os.stat(path)[0] & _FOLDER:
        for name in os.listdir(path):
            _remove(path + "/" + name)
        os.rmdir(path)
    else:
        os.remove(path)
