"""`socket`: non-blocking TCP clients, which is what asyncio's streams use."""

from errno import ECONNRESET, EHOSTUNREACH, EINPROGRESS, ENOBUFS

from . import fake_network, heaps, link

AF_INET, SOCK_STREAM = 2, 1
_MOST_OPEN = 10
_PACKET_BYTES = 2048  # of the system's heap, to send or receive anything
# A heap that is in use has no long free run. It is taken to have none for a reply of which this
# much more is kept, once the first part has been read.
_FIRST_PART_BYTES, _MOST_KEPT_BYTES = 3072, 3072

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
        _require_memory()
        socket._count = self.number = socket._count + 1
        _open[self.number] = self
        self._state = "connecting"  # then "open", "closed" by the server, or "reset"
        self._received = b""
        self._read_bytes = self._live_bytes = 0  # of this reply; and after its first part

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
        _require_memory()
        self._read_bytes = self._live_bytes = 0
        link.send(self.number, data)
        return len(data)

    def read(self, size: int) -> "bytes | None":
        if self._state == "reset":
            raise OSError(ECONNRESET, "ECONNRESET")
        if not self.readable():
            return None
        self._grow_heap_if_kept()
        data, self._received = self._received[:size], self._received[size:]
        self._read_bytes += len(data)
        return data

    def close(self) -> None:
        heaps.give_back(self)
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

    def _grow_heap_if_kept(self) -> None:
        if heaps.IS_REAL and self._read_bytes >= _FIRST_PART_BYTES:
            # What has come and is still unread would be in the system's heap.
            live_bytes = heaps.live_bytes() - (link.attached_bytes - self._read_bytes)
            self._live_bytes = self._live_bytes or live_bytes
            if live_bytes - self._live_bytes > _MOST_KEPT_BYTES:
                heaps.grow()
                self._read_bytes = self._live_bytes = 0


def _require_memory() -> None:
    if heaps.system_free() < _PACKET_BYTES:
        raise OSError(ENOBUFS, "ENOBUFS")
