"""`socket`: non-blocking TCP clients, which is what asyncio's streams use."""

from binascii import hexlify, unhexlify
from errno import ECONNRESET, EHOSTUNREACH, EINPROGRESS

from . import fake_gc, fake_network, link

AF_INET, SOCK_STREAM = 2, 1
_MOST_OPEN = 10
_RTOS_TICK_US = 10_000

_open: "dict[int, socket]" = {}
_heard_at_us = 0


def getaddrinfo(
    host: str, port: int, family: int = 0, kind: int = 0
) -> "list[tuple[int, int, int, str, tuple[str, int]]]":
    if not fake_network.online():
        raise OSError(-202)
    return [(AF_INET, SOCK_STREAM, 0, host, (host, port))]


def idle(timeout_ms: int) -> None:
    """Sleep, a whole RTOS tick at a time, until the timeout (-1: none) or a packet."""
    global _heard_at_us
    if timeout_ms == 0 and link.now_us < _heard_at_us + _RTOS_TICK_US:
        return
    until_us = link.now_us
    if timeout_ms:
        until_us = (until_us // 1000 + (timeout_ms if timeout_ms > 0 else 60_000)) * 1000
        until_us += -until_us % _RTOS_TICK_US
        fake_gc.notice_forced_collection()
    _heard_at_us, packets = link.ask("idle", until_us)
    link.spend(_heard_at_us - link.now_us)
    for number, kind, data in packets:
        if number in _open:
            _open[number].receive(kind, unhexlify(data))


class socket:  # noqa: N801 - MicroPython's name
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
