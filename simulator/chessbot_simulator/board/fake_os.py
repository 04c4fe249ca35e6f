"""`os` and `open`, on the flash's folder. The world hears of each step before the next is taken."""

import os

from . import link

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

_real_open = open


def _real(path: str) -> str:
    """The current folder has only the metered copy of the flash's code."""
    return f"{link.setup['flash']}/{path}"


def listdir(path: str = "") -> "list[str]":
    return os.listdir(_real(path))


def stat(path: str) -> "Any":
    return os.stat(_real(path))


def open_file(path: str, mode: str = "r") -> "Any":
    link.ask("flash", path)
    file = _real_open(_real(path), mode)
    if "w" in mode:
        link.ask("flash", path)  # littlefs keeps no data until the file is closed
    return file


def _announced(change: "Callable[..., None]") -> "Callable[..., None]":
    def announced(*paths: str) -> None:
        link.ask("flash", paths[0])
        change(*map(_real, paths))

    return announced


mkdir, rmdir, remove = _announced(os.mkdir), _announced(os.rmdir), _announced(os.remove)
rename = _announced(getattr(os, "replace", os.rename))  # on Windows, `rename` replaces nothing
