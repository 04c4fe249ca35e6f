"""The chip's clock, and its line to the world: one JSON list a line, [kind, time, ...].

Time passes as the firmware works, where the ESP32 is known to spend it, and when it waits.
"""

import io
import json
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

setup: "dict[str, Any]" = json.loads(sys.stdin.buffer.readline())
now_us: int = setup["now_us"]
sent_us = -(1 << 60)  # when it last wrote to a socket
watchdog_us = 1 << 60  # when the watchdog resets the chip, unless it is fed
attached_bytes = 0  # all that have come


def work(us: int) -> None:
    """Metered code calls this all the time, as `_work`."""
    global now_us
    now_us += us
    if now_us >= watchdog_us:
        now_us = watchdog_us
        ask("reset", "watchdog")


def spend(us: int) -> None:
    if us > 0:
        work(us)


if sys.implementation.name == "micropython":
    _text, _line = io.BytesIO(bytes(2048)), bytearray(2048)

    def tell(kind: str, *details: object) -> None:
        """By way of fixed buffers, so that the firmware's heap is not filled with our garbage."""
        _text.seek(0)
        json.dump((kind, now_us) + details, _text)
        _text.write(b"\n")
        left = _text.tell()
        _text.seek(0)
        while left:
            count = _text.readinto(_line, min(left, len(_line)))
            left -= sys.stdout.buffer.write(_line, count)  # type: ignore[call-overload]

else:

    def tell(kind: str, *details: object) -> None:
        sys.stdout.buffer.write(json.dumps((kind, now_us) + details).encode() + b"\n")


def ask(kind: str, *details: object) -> "Any":
    tell(kind, *details)
    sys.stdout.flush()
    return json.loads(sys.stdin.buffer.readline())


def send(socket: int, data: bytes) -> None:
    """The bytes follow the line as they are, since a real socket makes no garbage of them."""
    global sent_us
    sent_us = now_us
    tell("send", socket, len(data))
    sys.stdout.buffer.write(data)


def attached(size: int) -> bytes:
    """Bytes that follow an answer. Within it, as hex, a packet would need four times the heap."""
    global attached_bytes
    attached_bytes += size
    return sys.stdin.buffer.read(size) if size else b""
