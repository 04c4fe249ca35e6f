"""The chip's clock, and its line to the world: one JSON list a line, [kind, time, ...].

Time passes only where the ESP32 is known to spend it, and when the firmware waits.
"""

import json
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

now_us = 0
setup: "dict[str, Any]" = json.loads(sys.stdin.readline())


def spend(us: int) -> None:
    global now_us
    now_us += max(0, us)


def tell(kind: str, *details: object) -> None:
    sys.stdout.write(json.dumps((kind, now_us) + details) + "\n")


def ask(kind: str, *details: object) -> "Any":
    tell(kind, *details)
    sys.stdout.flush()
    return json.loads(sys.stdin.readline())
