"""`socket`: non-blocking TCP clients, which is what asyncio's streams use."""

from binascii import hexlify, unhexlify
from errno import ECONNRESET, EHOSTUNREACH, EINPROGRESS

from . import fake_gc, fake_network, link

AF_INET, SOCK_STREAM = 2, 1
_MOST_OPEN = 10
_RTOS_TICK_US = 10_000

_open: "dict[int, socket]" = {}
_coming: "list[tuple[int, int, str, str]]" = []  # time of arrival, socket, its state, hex data
_known_until_us = 0  # no other packet can arrive before this


def getaddrinfo(
    host: str, port: int, family: int = 0, kind: int = 0
) -> "list[tuple[int, int, int, str, tuple[str, int]]]":
    if not fake_network.online():
        raise OSError(-202)
    return [(AF_INET, SOCK_STREAM, 0, host, (host, port))]


def idle(timeout_ms: int) -> None:
    """Sleep, a whole RTOS tick at a time, until the timeout (-1: none) or a packet."""
    global _known_until_us
    until_us = link.now_us
    if timeout_ms:
        until_us = _next_tick(
            (until_us // 1000 + (timeout_ms if timeout_ms > 0 else 60_000)) * 1000
        )
        fake_gc.notice_forced_collection()
    if until_us > _known_until_us and not _coming:
        _known_until_us, packets = link.ask("idle", until_us)
        _coming.extend(packets)
    if _coming:
        until_us = min(until_us, _next_tick(_coming[0][0]))
    link.spend(until_us - link.now_us)
    while _coming and _coming[0][0] <= link.now_us:
        _, number, state, data = _coming.pop(0)
        if number in _open:
            _open[number].receive(state, unhexlify(data))


def _next_tick(at_us: int) -> int:
    return at_us + -at_us % _RTOS_TICK_US


class socket:
    _count = 0

    def __init__(self, family: int = AF_INET, kind: int = SOCK_STREAM, proto: int = 0) -> None:
        if len(_open) >= _MOST_OPEN:
            raise OSError(23)
        socket._count = self.number = socket._count + 1
        _open[self.number] = self
        self._state = "connecting"  # then "open", "closed" by the server, or "reset"
        self._received = b""

    def setblocking(self, blocking: bool) -> None:
        if blocking:
            raise NotImplementedError("a blocking socket would stop every task")

    def connect(self, address: "tuple[str, int]") -> None:
        if not fake_network.online():
            raise OSError(EHOSTUNREACH, "EHOSTUNREACH")
        link.tell("connect", self.number, address[0], address[1])
        raise OSError(EINPROGRESS, "EINPROGRESS")

    def write(self, data: bytes) -> int:
        if self._state == "reset":
            raise OSError(ECONNRESET, "ECONNRESET")
        link.tell("send", self.number, hexlify(data).decode())
        return len(data)

    def read(self, size: int) -> "bytes | None":
        if self._state == "reset":
            raise OSError(ECONNRESET, "ECONNRESET")
        if not self.readable():
            return None
        data, self._received = self._received[:size], self._received[size:]
        return data

    def close(self) -> None:
        if _open.pop(self.number, None):
            link.tell("close", self.number)

    def receive(self, state: str, data: bytes) -> None:
        self._state = state
        self._received += data

    def readable(self) -> bool:
        return bool(self._received) or self._state in ("closed", "reset")

    def writable(self) -> bool:
        return self._state != "connecting"
