"""Loads code only when it is needed, since there is not the heap for all of it at once."""

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_PACKAGE = "chessbot_firmware"


def load(name: str) -> "Any":
    """At rest only, as it reads the flash."""
    __import__(f"{_PACKAGE}.{name}")
    return sys.modules[f"{_PACKAGE}.{name}"]


def borrow(name: str) -> "Any":
    """A module that is freed as soon as the caller has finished with it."""
    module = load(name)
    del sys.modules[f"{_PACKAGE}.{name}"]
    delattr(sys.modules[_PACKAGE], name)
    return module
