"""Refuses a body that is too large, before reading it if its length is declared, or too slow.

Starlette's own limit answers in plain text, which names neither the limit nor a remedy.
"""

import asyncio

from starlette.datastructures import Headers
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from chessbot.notation.pgn_reader import MAX_BYTES

UPLOADS = "/api/pgn/"
LONGEST_S = 300
_MAX_JSON_BYTES = 100_000


def declared_bytes(scope: Scope) -> int | None:
    headers = Headers(scope=scope)
    length = headers.get("Content-Length", "")
    # A chunked body may run past whatever length is declared beside it.
    return int(length) if length.isdecimal() and "Transfer-Encoding" not in headers else None


class BodyLimit:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        # No route reads the body of a GET, and a stream waits in `receive` for as long as it lasts.
        if scope["type"] != "http" or scope["method"] in ("GET", "HEAD"):
            return await self._app(scope, receive, send)
        if scope["path"].startswith(UPLOADS):
            limit = MAX_BYTES
            refusal = f"A PGN file may have up to {limit // 10**6} MB. Split it, or paste one game."
        else:
            limit = _MAX_JSON_BYTES
            refusal = f"This request may have up to {limit // 1000} kB."
        deadline = asyncio.get_running_loop().time() + LONGEST_S
        declared, received = declared_bytes(scope) or 0, 0

        async def receive_within_limit() -> Message:
            nonlocal received
            if declared > limit:
                raise HTTPException(413, refusal)
            try:
                async with asyncio.timeout_at(deadline):
                    message = await receive()
            except TimeoutError:
                detail = f"The upload took more than {LONGEST_S} s. Send a smaller one."
                raise HTTPException(408, detail, {"Connection": "close"}) from None
            received += len(message.get("body", b""))
            if received > limit:
                raise HTTPException(413, refusal)
            return message

        return await self._app(scope, receive_within_limit, send)
