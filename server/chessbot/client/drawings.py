"""One drawing on a server: the same requests for a real robot and for a simulated one."""

import asyncio
import secrets
from collections.abc import Iterable
from itertools import islice
from urllib.parse import quote

from pydantic import TypeAdapter

from chessbot.api.schemas.robots import Progress
from chessbot.client.remote import Remote, Unreachable
from chessbot.drawing.strokes import Stroke
from chessbot.profile import Profile, parse_profile

_STROKES_AT_ONCE = 350  # within the server's limit on a request
_TRIES, _RETRY_S = 15, 2
_NOTHING, _TEXT, _PROGRESS = TypeAdapter(None), TypeAdapter(str), TypeAdapter(Progress)


class RemoteDrawing:
    def __init__(self, remote: Remote, key: str, robot: str) -> None:
        self._remote, self._key, self._name = remote, key, robot
        self._robot = f"/api/operator/robots/{quote(robot, safe='')}"
        self._drawing = f"{self._robot}/drawings/{secrets.token_hex(8)}"

    async def profile(self) -> Profile:
        toml = await self._remote.operate(_TEXT, "GET", f"{self._robot}/profile", self._key)
        return parse_profile(toml, f"of {self._name!r}")

    async def start(self, title: str, strokes: Iterable[Stroke]) -> int:
        """Returns how many strokes there are."""
        count, remaining = 0, iter(strokes)
        while batch := list(islice(remaining, _STROKES_AT_ONCE)):
            await self._put("/strokes", first=count, strokes=batch)
            count += len(batch)
        title = "".join(each if each.isprintable() else "?" for each in title)
        await self._put("", title=title[:100], strokes=count)
        return count

    async def progress(self) -> Progress:
        return await self._remote.operate(_PROGRESS, "GET", self._drawing, self._key)

    async def remove(self) -> None:
        await self._remote.operate(_NOTHING, "DELETE", self._drawing, self._key)

    async def _put(self, path: str, **body: object) -> None:
        """Patient enough for a server to restart."""
        for tries_left in reversed(range(_TRIES)):
            try:
                await self._remote.operate(_NOTHING, "PUT", self._drawing + path, self._key, body)
                return
            except Unreachable:
                if not tries_left:
                    raise
            await asyncio.sleep(_RETRY_S)
