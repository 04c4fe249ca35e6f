"""Just enough HTTP/1.1 to ask one server again and again over one connection.

MicroPython's `requests` blocks every task, and connects anew for each request.
"""

import asyncio
import socket
from errno import EINPROGRESS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    Stream = Any  # reader and writer in one, which the stubs do not describe

MAX_REPLY_BYTES = 8192


class Client:
    def __init__(self, url: str, token: str) -> None:
        authority, _, prefix = url.split("://", 1)[1].rstrip("/").partition("/")
        self._host, _, port = authority.partition(":")
        self._port = int(port or 80)
        self._prefix = "/" + prefix if prefix else ""
        self._headers = f"Host: {authority}\r\nAuthorization: Bearer {token}\r\n\r\n"
        self._address: Any = None
        self._stream: Stream = None

    def resolve(self) -> None:
        """Look the server's name up. This stops every task, for up to 5 s."""
        try:
            self._address = socket.getaddrinfo(self._host, self._port, socket.AF_INET)[0][-1]
        except OSError:
            if not self._address:  # otherwise the last address may well still do
                raise

    async def get(self, path: str) -> "tuple[int, bytes]":
        """The status and the body. Raises OSError, or ValueError if the reply makes no sense."""
        if self._stream is None:
            self._connect()
        stream: Stream = self._stream
        stream.write(f"GET {self._prefix}{path} HTTP/1.1\r\n{self._headers}".encode())
        await stream.drain()
        reply = b""
        while b"\r\n\r\n" not in reply:
            reply = await _read_more(stream, reply)
        head, body = reply.split(b"\r\n\r\n", 1)
        head = head.lower()
        status = int(head[9:12])
        length = 0 if status == 204 else _content_length(head)
        while len(body) < length:
            body = await _read_more(stream, body)
        if len(body) > length or b"\r\nconnection: close" in head:
            await self.close()
        return status, body[:length]

    def _connect(self) -> None:
        """`asyncio.open_connection` would lose its socket if it were cancelled."""
        if not self._address:
            raise OSError("server not found")
        connection = socket.socket()
        self._stream = asyncio.StreamReader(connection)
        connection.setblocking(False)
        try:
            connection.connect(self._address)
        except OSError as error:
            if error.errno != EINPROGRESS:
                raise

    async def close(self) -> None:
        stream, self._stream = self._stream, None
        if stream:
            try:
                await stream.wait_closed()  # close() alone would not free the socket
            except OSError:
                pass


async def _read_more(stream: "Stream", so_far: bytes) -> bytes:
    if len(so_far) >= MAX_REPLY_BYTES:
        raise ValueError("reply too long")
    more: bytes | None = await stream.read(512)
    if not more:
        raise OSError("connection closed")
    return so_far + more


def _content_length(head: bytes) -> int:
    _, found, rest = head.partition(b"\r\ncontent-length:")
    length = int(rest.split(b"\r\n", 1)[0]) if found else -1
    if not 0 <= length <= MAX_REPLY_BYTES:
        raise ValueError("reply of unknown or excessive length")
    return length
