"""`socket`: non-blocking TCP clients, which is what asyncio's streams use."""

from errno import ECONNRESET, EHOSTUNREACH, EINPROGRESS

from . import fake_network, link

AF_INET, SOCK_STREAM = 2, 1
_MOST_OPEN = 10

_open: "dict[int, socket]" = {}


def getaddrinfo(
    host: str, port: int, family: int = 0, kind: int = 0
) -> "list[tuple[int, int, int, str, tuple[str, int]]]":
    if not fake_network.online():
        raise OSError(-202)
    return [(AF_INET, SOCK_STREAM, 0, host, (host, port))]


def deliver(number: int, state: str, data: bytes) -> None:
    """Called by the simulator, when a packet arrives."""
    if number in _open:
        _open[number].receive(state, data)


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

    def write(self, data: bytes) -> "int | None":
        if self._state == "connecting":
            return None
        if self._state == "reset":
            raise OSError(ECONNRESET, "ECONNRESET")
        link.send(self.number, data)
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

    def ioctl(self, request: int, wanted: int) -> int:
        """Which of the wanted POLLIN and POLLOUT hold."""
        return (self.readable() | self.writable() << 2) & wanted
