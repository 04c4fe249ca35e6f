"""Refuses a body that is too large, before reading it if its length is declared.

Starlette's own limit answers in plain text, which names neither the limit nor a remedy.
"""

from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from chessbot.api.watching import UPLOADS
from chessbot.game.pgn_reader import MAX_BYTES

_MAX_JSON_BYTES = 100_000


class BodyLimit:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        if scope["path"].startswith(UPLOADS):
            limit = MAX_BYTES
            refusal = f"A PGN file may have up to {limit // 10**6} MB. Split it, or paste one game."
        else:
            limit = _MAX_JSON_BYTES
            refusal = f"This request may have up to {limit // 1000} kB."
        declared = Headers(scope=scope).get("Content-Length", "")
        received = 0

        async def receive_within_limit() -> Message:
            nonlocal received
            if declared.isdecimal() and int(declared) > limit:
                raise HTTPException(413, refusal)
            message = await receive()
            received += len(message.get("body", b""))
            if received > limit:
                raise HTTPException(413, refusal)
            return message

        return await self._app(scope, receive_within_limit, send)
