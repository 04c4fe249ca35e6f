"""The keys of [storage], and the slots that it puts beyond the board's edges.

Stored layouts refer to these points, so the slots of a given profile must never move.
"""

import math
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple, Self

from pydantic import model_validator

from chessbot.profile.values import Coordinate, Point, Table

Side = Literal["left", "right", "near", "far"]

BIN_RADIUS_MM = 5.0
"""A piece whose centre comes this near to `bin_mm` is taken to fall."""

_MOST_ROWS = 3
_PLAY_MM = 1.0
_PROBE_MM = 0.5
_ACROSS: dict[Side, tuple[int, int]] = {  # the axis that leads out there, and which way
    "left": (0, -1),
    "right": (0, 1),
    "near": (1, -1),
    "far": (1, 1),
}


class Storage(Table):
    sides: tuple[Side, ...] | None = None
    overflow: Literal["bin", "hand"] = "hand"
    bin_mm: tuple[Coordinate, Coordinate] | None = None

    @model_validator(mode="after")
    def _keys_fit_together(self) -> Self:
        if self.overflow == "bin" and self.bin_mm is None:
            raise ValueError("a bin needs bin_mm, the x and y at which a piece falls into it")
        if self.sides and len(set(self.sides)) < len(self.sides):
            raise ValueError("sides names a side twice. Give each once")
        return self


class Row(NamedTuple):
    """A line along one side of the board."""

    side: Side
    across_mm: float
    """Its x if it is on the left or the right, and otherwise its y."""

    def at(self, along_mm: float) -> Point:
        x, y = round(self.across_mm, 2), round(along_mm, 2)
        return (x, y) if _ACROSS[self.side][0] == 0 else (y, x)


class Surroundings(NamedTuple):
    """The glass around a board."""

    squares: list[Point]
    travel_mm: Point
    square_mm: float
    clearance_mm: float
    """Between the centres of a stored piece and any other."""
    can_serve: Callable[[Point], bool]

    @property
    def least_depth_mm(self) -> float:
        """From the centres of the outer squares to a row of slots."""
        return max(self.clearance_mm + _PLAY_MM, self.square_mm / 2 + _PLAY_MM)

    def depth_mm(self, side: Side) -> float:
        """How far beyond those centres a piece can be set down."""
        axis, sign = _ACROSS[side]
        depth = sign * ((self.travel_mm[axis] if sign > 0 else 0) - self._edge_mm(side))
        while depth > 0 and not self.can_serve(self._row(side, depth).at(self._lines(side)[3])):
            depth -= _PROBE_MM
        return max(0, depth)

    def rows(self, side: Side) -> list[Row]:
        """From the board outwards. They are a square apart, so pieces pass as they do there."""
        pitch = max(self.square_mm, self.least_depth_mm)
        depth = min(self.depth_mm(side), _MOST_ROWS * pitch)
        if depth < self.least_depth_mm:
            return []
        inner = [
            number * pitch
            for number in range(1, _MOST_ROWS)
            if depth - number * pitch >= self.least_depth_mm
        ]
        return [self._row(side, each) for each in (*inner, depth)]

    def slots(self, sides: tuple[Side, ...]) -> list[Point]:
        """Any slot takes any piece but a king."""
        slots: list[Point] = []
        for side in (each for each in _ACROSS if each in sides):
            for place in self._places(side, sides):
                has_room = all(math.dist(place, slot) >= self.clearance_mm for slot in slots)
                slots += [place] if has_room and self.can_serve(place) else []
        return slots

    def _places(self, side: Side, sides: tuple[Side, ...]) -> Iterator[Point]:
        """One to a rank or file. The outermost row is packed, if a lane can run along it."""
        rows = self.rows(side)
        for row in rows:
            behind_mm = rows[-2].across_mm if len(rows) > 1 else self._edge_mm(side)
            has_lane = abs(row.across_mm - behind_mm) + self.square_mm >= 3 * self.clearance_mm
            packed = row is rows[-1] and has_lane
            yield from map(row.at, self._packed(side, sides) if packed else self._lines(side))

    def _packed(self, side: Side, sides: tuple[Side, ...]) -> list[float]:
        """It stops short of a neighbouring side's row, or their corner would be walled in."""
        pitch, lines = self.clearance_mm + _PLAY_MM, self._lines(side)
        before, after = (each for each in _ACROSS if _ACROSS[each][0] != _ACROSS[side][0])

        def spare_mm(end: Side) -> float:
            depth = min(self.depth_mm(end), _MOST_ROWS * self.square_mm)
            return max(0, depth - pitch) if end in sides else min(depth, self.square_mm / 2)

        first, last = lines[0] - spare_mm(before), lines[-1] + spare_mm(after)
        return [first + pitch * count for count in range(int((last - first) / pitch) + 1)]

    def _row(self, side: Side, depth_mm: float) -> Row:
        return Row(side, self._edge_mm(side) + _ACROSS[side][1] * depth_mm)

    def _edge_mm(self, side: Side) -> float:
        axis, sign = _ACROSS[side]
        return sign * max(sign * square[axis] for square in self.squares)

    def _lines(self, side: Side) -> list[float]:
        """Where the ranks or the files meet this side."""
        outer = {"left": self.squares[::8], "right": self.squares[7::8]}.get(side)
        outer = outer or (self.squares[:8] if side == "near" else self.squares[56:])
        return [square[1 - _ACROSS[side][0]] for square in outer]
