"""`os` and `open`, on the current folder. The world hears of each step before the next is taken."""

import os

from . import link

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_real_open = open


def open_file(path: str, mode: str = "r") -> "Any":
    link.ask("flash", path)
    file = _real_open(path, mode)
    if "w" in mode:
        link.ask("flash", path)  # littlefs keeps no data until the file is closed
    return file


def _announced(change: "Callable[..., None]") -> "Callable[..., None]":
    def announced(*paths: str) -> None:
        link.ask("flash", paths[0])
        change(*paths)

    return announced


mkdir, rmdir, remove = _announced(os.mkdir), _announced(os.rmdir), _announced(os.remove)
rename = _announced(getattr(os, "replace", os.rename))  # on Windows, `rename` replaces nothing


def __getattr__(name: str) -> "Any":
    return getattr(os, name)
