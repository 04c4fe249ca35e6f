"""CSV: x and y in millimetres on each row, and an empty row for a lift."""

import csv
import re

from chessbot.drawing.formats.text import Lines, number, quoted
from chessbot.drawing.sketch import Sketch
from chessbot.drawing.track import DrawingError

_ERROR = re.compile(r"#[A-Z][A-Z/0]+[!?]?(?=[,;|\t]|$)")  # a spreadsheet's, such as #N/A
_NUMBER = re.compile(rf"(?i:[-+]?([.,]?\d[\d.,]*(e[-+]?\d+)?|nan|inf))|{_ERROR.pattern}")
_AXIS = re.compile(r"(?<![a-z])([xy])(?![a-z])", re.IGNORECASE)


def read(lines: Lines) -> Sketch:
    sketch, lifted = Sketch(), True
    delimiter, names = "", list[str]()
    for line, text in lines:
        if not text.strip(',;|\t" '):
            lifted = True
            continue
        if text.startswith("#") and not _ERROR.match(text):
            continue
        if not sketch:  # the first row of numbers settles the delimiter
            delimiter = next((each for each in ";\t|," if each in text), " ")
        cells = _cells(text, delimiter, line)
        if not sketch:
            if _is_heading(cells):
                names = cells
                continue
            x, y, width = _columns(names, cells)
        if not max(x, y) < len(cells) <= width:
            raise DrawingError(
                f"{quoted(text)} is not one point. Write x and y, or name the columns above.", line
            )
        sketch.add(line, complex(number(cells[x], line), number(cells[y], line)), lifted)
        lifted = False
    return sketch


def _cells(text: str, delimiter: str, line: int) -> list[str]:
    try:
        row = next(csv.reader([text], delimiter=delimiter, skipinitialspace=True))
    except csv.Error as error:
        raise DrawingError(f"{quoted(text)} is no row. Save the file as CSV.", line) from error
    cells = [cell.strip() for cell in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def _is_heading(cells: list[str]) -> bool:
    """A title, or the columns' names. A mistyped point is neither."""
    filled = [cell for cell in cells if cell]
    if len(filled) > 1 and not any(map(str.isalpha, "".join(filled))):
        return False
    return not any(_NUMBER.fullmatch(cell) for cell in filled[-2:]) and not (
        len(filled) > 1 and all(_NUMBER.match(cell) for cell in filled)
    )


def _columns(names: list[str], first_row: list[str]) -> tuple[int, int, int]:
    """Which hold x and y, and how many there may be."""
    for find in (_AXIS.match, _AXIS.search):  # "X (mm)", or failing that "Position X"
        axes = [axis[1].lower() if (axis := find(name)) else "" for name in names]
        if "x" in axes and "y" in axes:
            return axes.index("x"), axes.index("y"), len(names)
    filled = [index for index, cell in enumerate(first_row) if cell]
    x, y = filled[:2] if len(filled) > 1 else (0, 1)
    return x, y, y + 1
