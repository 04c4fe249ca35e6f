"""Files named on the command line."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO

from chessbot.cli.errors import CommandError


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise CommandError(f"{path} cannot be read: {error.strerror}. Check its name.") from error


@contextmanager
def output_file(path: Path | None, source: Path) -> Iterator[TextIO | None]:
    """Fails at once if it cannot be written, but replaces a file only if the block succeeds."""
    if path is None:
        yield None
        return
    if path.is_dir() or not path.parent.is_dir():
        raise CommandError(f"{path} cannot be written. Name a file in a folder that exists.")
    if not os.access(path if path.exists() else path.parent, os.W_OK):
        raise CommandError(f"{path} cannot be written: Permission denied. Name another.")
    if path.is_file() and source.is_file() and path.samefile(source):
        raise CommandError(f"{path} is the file being read, and would be lost. Name another.")
    text = io.StringIO()
    yield text
    try:
        path.write_text(text.getvalue(), encoding="utf-8")
    except OSError as error:
        raise CommandError(f"{path} cannot be written: {error.strerror}. Name another.") from error
