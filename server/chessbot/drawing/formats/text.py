"""Lines and numbers, as every format has them."""

import io
import math
from collections.abc import Iterator

from chessbot.drawing.track import DrawingError

Lines = Iterator[tuple[int, str]]

_LARGEST = 1e9
_TYPOGRAPHY = str.maketrans("\u2212\u2013\xa0\u202f\u201c\u201d", '--  ""', "\u200b")


def numbered(text: str) -> Lines:
    """Tabs are kept, since they may stand for empty cells."""
    for line, content in enumerate(io.StringIO(text.translate(_TYPOGRAPHY)), 1):
        yield line, content.strip(" \n\f")


def number(text: str, line: int) -> float:
    """With a decimal point or a decimal comma."""
    try:
        value = float(text.replace(",", "."))
    except ValueError:
        value = math.nan
    if math.isnan(value):
        raise DrawingError(f"{quoted(text)} is not a number. Write one such as -12.5.", line)
    if abs(value) > _LARGEST:
        raise DrawingError(f"{quoted(text)} is too large. Keep numbers within ±1e9.", line)
    return value


def quoted(text: str) -> str:
    return repr(text if len(text) <= 40 else text[:40] + "…")
