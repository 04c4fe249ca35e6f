"""Reads a drawing's file. A new format is a module and a line here."""

import re
from collections.abc import Callable
from pathlib import PurePath

from chessbot.decoding import decode
from chessbot.drawing.formats import gcode, obj, table, theta_rho
from chessbot.drawing.formats.text import Lines, numbered
from chessbot.drawing.sketch import Sketch
from chessbot.drawing.track import DrawingError

_READERS: dict[str, Callable[[Lines], Sketch]] = {
    ".gcode": gcode.read,
    ".thr": theta_rho.read,
    ".csv": table.read,
    ".obj": obj.read,
    ".tsv": table.read,
}
_SIGNS = {".gcode": r"(?mi)^ *(N\d+ *)?G\d", ".obj": r"(?m)^ *v\s+[-+.\d]"}


def read_drawing(name: str, data: bytes) -> Sketch:
    """The format is told by the name's ending, or failing that by what the file holds."""
    # On Windows, Python's csv module ends each row so unless told otherwise. Those are not lifts.
    text = decode(data.replace(b"\r\r\n", b"\n"))
    endings = [ending.lower() for ending in reversed(PurePath(name).suffixes)]
    endings += [ending for ending, sign in _SIGNS.items() if re.search(sign, text[:100_000])]
    reader = next((_READERS[ending] for ending in endings if ending in _READERS), None)
    if reader is None:
        raise DrawingError(
            "its format is not known. Give G-code, theta-rho, CSV or OBJ, in a file whose name "
            "ends in .gcode, .thr, .csv or .obj."
        )
    if not (sketch := reader(numbered(text))):
        raise DrawingError("it has no points to draw. Check that it is the right file.")
    return sketch
