"""What a template is drawn with. Lengths are board millimetres, and nothing is filled."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from chessbot.design.box import Box
from chessbot.profile import Point


class Pen(NamedTuple):
    width_mm: float
    colour: str = "#000000"
    dashes_mm: tuple[float, ...] = ()


THIN, PLAIN, BOLD = Pen(0.15, "#666666"), Pen(0.2), Pen(0.5)
DASHED, DOTTED = Pen(0.2, "#666666", (3, 2)), Pen(0.2, "#666666", (0.4, 1.2))


class Line(NamedTuple):
    points: Sequence[Point]
    pen: Pen

    @property
    def box(self) -> Box:
        return Box.around(self.points)


class Ring(NamedTuple):
    centre: Point
    diameter_mm: float
    pen: Pen

    @property
    def box(self) -> Box:
        return Box.around([self.centre]).grown(self.diameter_mm / 2, self.diameter_mm / 2)


class Text(NamedTuple):
    at: Point  # on its baseline
    words: str
    size_mm: float
    align: Literal["left", "center", "right"] = "center"
    rotation_deg: float = 0

    @property
    def box(self) -> Box:
        """Generous, as it depends on the font."""
        reach_mm = self.size_mm * len(self.words)
        return Box.around([self.at]).grown(reach_mm, reach_mm)


Mark = Line | Ring | Text


class Template(NamedTuple):
    title: str
    box: Box
    marks: list[Mark]
    key: str  # what the lines mean
    advice: str  # how to use it with this machine's sensor


def outline(corners: Sequence[Point], pen: Pen) -> Line:
    return Line([*corners, corners[0]], pen)


def cross(centre: Point, arm_mm: float) -> list[Line]:
    x, y = centre
    return [
        Line([(x - arm_mm, y), (x + arm_mm, y)], PLAIN),
        Line([(x, y - arm_mm), (x, y + arm_mm)], PLAIN),
    ]
