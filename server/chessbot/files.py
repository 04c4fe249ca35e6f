"""Files named on the command line."""

import io
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TextIO

from chessbot.errors import CommandError


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise CommandError(f"{path} cannot be read: {error.strerror}. Check its name.") from error


@contextmanager
def output_files(source: Path, *paths: Path | None) -> Iterator[list[TextIO | None]]:
    """Fails at once if one cannot be written, but replaces files only if the block succeeds."""
    named = [path.resolve() for path in paths if path]
    if twice := [path for path in named if named.count(path) > 1 and not path.is_char_device()]:
        raise CommandError(f"{twice[0]} is named for two outputs. Give each a file of its own.")
    with ExitStack() as files:
        yield [files.enter_context(_output_file(path, source)) for path in paths]


@contextmanager
def _output_file(path: Path | None, source: Path) -> Iterator[TextIO | None]:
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
