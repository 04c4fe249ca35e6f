"""G-code in the plane: lines, arcs, and a sand table's jumps."""

import cmath
import math
import re
from collections.abc import Iterator

from chessbot.drawing.formats.text import Lines, number, quoted
from chessbot.drawing.sketch import Sketch
from chessbot.drawing.track import DrawingError

_COMMENT = re.compile(r"\([^()]*\)|;.*|^[%#].*|\*\d+$")
_BETWEEN_COMMANDS = re.compile(r",(?=\s*(?:[GMN,]|J0\s+\d|$))")  # others part a command's words
_WORD = re.compile(r"([A-Z])\s*([-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:E[-+]\d+)?)\s*(?:,\s*(?=[A-Z]))?")
_JUMP = re.compile(r"J0\s+(\d{1,9})")
_HOME = re.compile(r"(N\d+\s*)?G28(\s*([XY]0?|F[\d.]+))*")
_CARTESIAN = re.compile(r"G16\s+2")
_OF_NO_SHAPE = {("G", 17), ("G", 94)}
_ENDS = {("M", 2), ("M", 30)}
_UNIT_MM = {20: 25.4, 21: 1.0}


def read(lines: Lines) -> Sketch:
    """In a file with no other moves, G0 draws, as it does on a sand table."""
    commands = list(_commands(lines))
    return _follow(commands, rapids_lift=True) or _follow(commands, rapids_lift=False)


def _follow(commands: list[tuple[int, str]], rapids_lift: bool) -> Sketch:
    tool = _Tool(rapids_lift)
    followed, index = bytearray(len(commands)), 0
    while index < len(commands) and not tool.ended:
        line, command = commands[index]
        followed[index], index = True, index + 1
        if jump := _JUMP.fullmatch(command):
            if (index := int(jump[1])) >= len(commands):
                raise DrawingError(f"there is no command {index}. Count them from 0.", line)
        elif _HOME.fullmatch(command):
            tool.home()
        elif not _CARTESIAN.fullmatch(command):
            tool.obey(command, line)
        if index < len(commands) and followed[index]:
            tool.sketch.notes.append(f"Line {line} would loop for ever, so it is drawn once.")
            break
    return tool.sketch


def _commands(lines: Lines) -> Iterator[tuple[int, str]]:
    for line, text in lines:
        for command in _BETWEEN_COMMANDS.split(_COMMENT.sub(" ", text).upper()):
            if command := command.strip():
                yield line, command


class _Tool:
    def __init__(self, rapids_lift: bool) -> None:
        self.sketch = Sketch()
        self.ended = False
        self._rapids_lift = rapids_lift
        self._motion, self._relative, self._unit_mm = 1, False, 1.0
        self.home()

    def home(self) -> None:
        self._at, self._placed, self._down = 0j, False, False

    def obey(self, command: str, line: int) -> None:
        if _WORD.sub("", command):
            remedy = "Write words such as G1 X10.5 Y20"
            if re.match(r"G16\b", command):
                remedy = "Give X and Y in millimetres (G16 2), not as joints' angles or speeds"
            raise DrawingError(f"{quoted(command)} cannot be read. {remedy}.", line)
        values: dict[str, float] = {}
        for letter, digits in _WORD.findall(command):
            value = number(digits, line)
            if letter in values:
                raise DrawingError(f"{letter} is given twice. Give each move a line.", line)
            if letter in "XYIJR":
                values[letter] = value
            elif letter not in "FSN" and not self._set_mode(letter, value):
                raise DrawingError(
                    f"{quoted(letter + digits)} is not supported. Remove it: a drawing has G0 to "
                    "G3 with X and Y, and lifts with G0.",
                    line,
                )
        if values:
            self._move({letter: each * self._unit_mm for letter, each in values.items()}, line)

    def _set_mode(self, letter: str, value: float) -> bool:
        if letter == "G" and value in (0, 1, 2, 3):
            self._motion = int(value)
        elif letter == "G" and value in (90, 91):
            self._relative = value == 91
        elif letter == "G" and value in _UNIT_MM:
            self._unit_mm = _UNIT_MM[int(value)]
        elif (letter, value) in _ENDS:
            self.ended = True
        else:
            return (letter, value) in _OF_NO_SHAPE
        return True

    def _move(self, values: dict[str, float], line: int) -> None:
        start, is_arc = self._at, self._motion > 1
        if self._relative:
            end = start + complex(values.get("X", 0), values.get("Y", 0))
        else:
            end = complex(values.get("X", start.real), values.get("Y", start.imag))
        if is_arc == values.keys().isdisjoint("IJR"):
            raise DrawingError("G2 and G3, and only they, need I and J, or R. Correct it.", line)
        if self._motion == 0 and self._rapids_lift:
            self._down = False
        else:
            # The way to the first point is no part of the drawing.
            if not self._down and (self._placed or self._relative or is_arc):
                self.sketch.add(line, start, lifted=True)
                self._down = True
            centre, sweep = _arc(start, end, values, self._motion == 2, line) if is_arc else (0, 0)
            self.sketch.add(line, end, not self._down, centre, sweep)
            self._down = True
        self._at, self._placed = end, True


def _arc(
    start: complex, end: complex, values: dict[str, float], clockwise: bool, line: int
) -> tuple[complex, float]:
    """Its centre, and how far it turns anticlockwise."""
    turn, half = -1 if clockwise else 1, (end - start) / 2
    centre = start + complex(values.get("I", 0), values.get("J", 0))
    radius = abs(values.get("R", start - centre))
    if "R" in values and half:  # a negative one takes the long way round
        rise = math.copysign(math.sqrt(max(0, radius**2 - abs(half) ** 2)), values["R"])
        centre = start + half + 1j * turn * rise * half / abs(half)
    if not radius or abs(abs(end - centre) - radius) > 0.05 + 0.01 * radius:
        raise DrawingError(
            "the arc does not end on its circle. Check X and Y, and that I and J are measured "
            "from its start.",
            line,
        )
    if abs(half) < 1e-9:
        return centre, turn * math.tau
    angle = cmath.phase(end - centre) - cmath.phase(start - centre)
    return centre, turn * (turn * angle % math.tau)
