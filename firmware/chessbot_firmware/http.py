"""Just enough HTTP/1.1 to ask one server again and again over one connection.

MicroPython's `requests` blocks every task, and connects anew for each request. Everything here
raises OSError if the connection fails, and ValueError if the reply or the certificate is bad.
"""

import asyncio
import socket
from errno import EINPROGRESS

import loader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from .tls import Tls

    Stream = Any  # reader and writer in one, which the stubs do not describe

MAX_REPLY_BYTES = 8192
_PIECE_BYTES = 512
_EXCERPT_BYTES = 200
_LINE_BYTES = 64
_HEADERS = (b"connection", b"content-length", b"date", b"transfer-encoding")
_LOOK_UP_MS = 60_000


class Client:
    def __init__(self, settings: "dict[str, Any]") -> None:
        scheme, rest = settings["server"].split("://", 1)
        authority, _, prefix = rest.rstrip("/").partition("/")
        self._host, _, port = authority.partition(":")
        self._port = int(port or (443 if scheme == "https" else 80))
        self._prefix = "/" + prefix if prefix else ""
        self._host_header = f"Host: {authority}\r\n"
        self._headers = f"{self._host_header}Authorization: Bearer {settings['token']}\r\n"
        self._address: Any = None
        self._connection: Connection | None = None
        self._tls: Tls | None = None
        if scheme == "https":
            from . import tls

            self._tls = tls.Tls(self._host, settings.pop("ca"))

    def resolve(self) -> None:
        """Look the server's name up. This stops every task, for many seconds if it fails."""
        usual_ms = loader.watchdog_ms
        loader.feed(_LOOK_UP_MS)
        try:
            self._address = socket.getaddrinfo(self._host, self._port, socket.AF_INET)[0][-1]
        except OSError:
            if not self._address:  # otherwise the last address may well still do
                raise
        finally:
            loader.feed(usual_ms)

    def needs_handshake(self) -> bool:
        """If so, the next request stops every task for a second or more."""
        return bool(self._tls and not self._connection)

    async def get(self, path: str, tail: "Sequence[str]" = ()) -> "tuple[int, bytes]":
        """The body is whole if it is a JSON object with status 200. Else it is only its start."""
        connection, body = await self.open(path, tail), b""
        while not connection.at_end():
            body += await connection.read()
            if not (connection.status == 200 and body.startswith(b"{")):
                body = body[:_EXCERPT_BYTES]  # a proxy's error page would fill the heap
                break
            if len(body) > MAX_REPLY_BYTES:
                raise ValueError("reply too long")
        used_up = connection.at_end() and not connection.unread
        if not used_up or connection.header(b"connection") == b"close":
            await self.close()
        return connection.status, body

    async def open(self, path: str, tail: "Sequence[str]" = ()) -> "Connection":
        """For a body of any length, which is then to be read from the connection.

        The parts of `tail` end the path. Under TLS they are sent one by one, as the smaller heap
        may have no room for them in one piece.
        """
        tls = self._tls
        if tls and not (self._connection or tls.knows_the_time):
            unchecked = self._connect(checked=False)  # so the token stays out of it
            await unchecked.ask(self._prefix + "/api/health", self._host_header)
            tls.set_clock(unchecked.header(b"date"))
            await self.close()
        if not tls or len(tail) < 2:
            path, tail = path + "".join(tail), ()
        connection = self._connection or self._connect(checked=True)
        try:
            await connection.ask(self._prefix + path, self._headers, tail)
        except ValueError:
            if tls:
                tls.knows_the_time = False  # a certificate may have been refused for its dates
            raise
        return connection

    async def close(self) -> None:
        connection, self._connection = self._connection, None
        if connection:
            try:
                await connection.stream.wait_closed()  # close() alone would not free the socket
            except OSError:
                pass
            connection.plain.close()  # a TLS socket whose handshake failed has let go of it

    def _connect(self, checked: bool) -> "Connection":
        """`asyncio.open_connection` would lose its socket if it were cancelled."""
        if not self._address:
            raise OSError("server not found")
        plain = socket.socket()
        self._connection = connection = Connection(plain)
        plain.setblocking(False)
        try:
            plain.connect(self._address)
        except OSError as error:
            if error.errno != EINPROGRESS:
                raise
        if self._tls:
            connection.stream = asyncio.StreamReader(self._tls.wrap(plain, checked))
        return connection


class Connection:
    def __init__(self, plain: "Any") -> None:
        self.plain = plain
        self.stream: Stream = asyncio.StreamReader(plain)
        self.unread = b""

    async def ask(self, path: str, headers: str, tail: "Sequence[str]" = ()) -> None:
        """Returns once the reply's head has come."""
        start, end = f"GET {path}", f" HTTP/1.1\r\n{headers}\r\n"
        for part in [start] + list(tail) + [end] if tail else [start + end]:
            self.stream.write(part.encode())
            await self.stream.drain()
        self.status = 100
        while self.status < 200:
            self._head = await self._read_head()
            self.status = int(self._head[9:12])
        self._left, self._chunked = 0, False  # what is left of the body, or of its chunk
        if self.status != 204:
            self._chunked = self.header(b"transfer-encoding") == b"chunked"
            self._left = 0 if self._chunked else _length(self.header(b"content-length"), 10)

    def header(self, name: bytes) -> bytes:
        """One of `_HEADERS`, in lower case, and empty if there is none."""
        start = self._head.find(b"\r\n" + name + b":")
        return b"" if start < 0 else self._head[start + len(name) + 3 :].split(b"\r", 1)[0].strip()

    def at_end(self) -> bool:
        return not (self._left or self._chunked)

    async def read(self) -> bytes:
        """The next piece of the body; empty at its end."""
        if self._chunked and not self._left:
            line = await self._line() or await self._line()  # past the last chunk
            self._left = _length(line.split(b";")[0], 16)
            if not self._left:
                self._chunked = False
                while await self._line():  # trailers
                    pass
        if self._left and not self.unread:
            await self._receive()
        piece, self.unread = self.unread[: self._left], self.unread[self._left :]
        self._left -= len(piece)
        return piece

    async def _read_head(self) -> bytes:
        """A head that does not come in one piece is pruned as it comes."""
        pruned_bytes = 0
        while b"\r\n\r\n" not in self.unread:
            if self.unread:
                pruned_bytes += len(self.unread)
                self.unread = _pruned(self.unread)
                pruned_bytes -= len(self.unread)
                if pruned_bytes > MAX_REPLY_BYTES:
                    raise ValueError("reply too long")
            await self._receive()
        head, self.unread = self.unread.split(b"\r\n\r\n", 1)
        return head.lower()

    async def _line(self) -> bytes:
        while b"\r\n" not in self.unread:
            if len(self.unread) > _EXCERPT_BYTES:
                raise ValueError("reply too long")
            await self._receive()
        line, self.unread = self.unread.split(b"\r\n", 1)
        return line

    async def _receive(self) -> None:
        more = await self.stream.read(_PIECE_BYTES)
        if not more:
            raise OSError("connection closed")
        self.unread += more


def _pruned(head: bytes) -> bytes:
    """The start of a head: its first line, the headers that matter, and its unfinished line."""
    lines = head.split(b"\r\n")
    wanted = [line for line in lines[1:-1] if line.split(b":", 1)[0].lower() in _HEADERS]
    lines[1:-1] = wanted[: len(_HEADERS)]
    # A long line keeps its last byte, which may be the first of the two that end it.
    return b"\r\n".join(line[:_LINE_BYTES] + line[_LINE_BYTES:][-1:] for line in lines)


def _length(text: bytes, base: int) -> int:
    length = int(text, base) if 0 < len(text) < 20 else -1
    if not 0 <= length < 1 << 29:
        raise ValueError("reply of unknown length")
    return length
