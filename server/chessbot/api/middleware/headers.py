"""What every answer tells the browser, and the names by which the demo may be reached."""

from starlette.datastructures import Headers
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from chessbot.api.errors import problem

_POLICY = (
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self' data:",
    "manifest-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
)
_HEADERS = {
    "content-security-policy": "; ".join(_POLICY),
    # A page's address holds its game's id.
    "referrer-policy": "no-referrer",
    "x-robots-tag": "noindex",
    "x-content-type-options": "nosniff",
    "x-frame-options": "DENY",
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    "permissions-policy": "camera=(), geolocation=(), microphone=(self)",
}
_ENCODED = [(name.encode(), value.encode()) for name, value in _HEADERS.items()]
_NO_STORE = (b"cache-control", b"no-store")
_LOOPBACK_NAMES = ("127.0.0.1", "localhost", "[::1]")


class SecurityHeaders:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        # A robot has no use for them, and would pay for every byte in heap.
        if scope["type"] != "http" or scope["path"].startswith("/api/robot/"):
            return await self._app(scope, receive, send)

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                own = message.get("headers", ())
                message["headers"] = [*own, *_ENCODED]
                if scope["path"].startswith("/api/") and _NO_STORE[0] not in dict(own):
                    message["headers"].append(_NO_STORE)
            await send(message)

        return await self._app(scope, receive, send_with_headers)


class LoopbackNamesOnly:
    """Any site can point its own name at 127.0.0.1, and its scripts could then read our answers."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        app = self._app
        if scope["type"] == "http":
            host = Headers(scope=scope).get("Host", "").lower()
            name, _, port = host.rpartition(":")
            if (name if port.isdecimal() else host) not in _LOOPBACK_NAMES:
                app = problem(
                    421,
                    "The demo answers only as 127.0.0.1 or localhost. "
                    "For any other name, run `chessbot serve`.",
                )
        await app(scope, receive, send)
