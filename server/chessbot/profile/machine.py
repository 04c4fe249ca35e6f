"""The geometry and timing that follow from a profile. Lengths are board millimetres."""

import cmath
import math
from functools import cached_property, lru_cache

import chess

from chessbot.profile.parts import Sensor
from chessbot.profile.schema import Board, Profile, ProfileError
from chessbot.profile.storage import slot_places
from chessbot.profile.values import Point
from chessbot_firmware import kinematics
from chessbot_firmware.kinematics.base import EDGE_MM
from chessbot_firmware.motion.lookahead import line_seconds
from chessbot_firmware.motion.moves import Moves

NO_BOARD = "This machine only draws: its profile has no [board]."


@lru_cache(maxsize=16_384)
def _depart_s(moves: Moves, piece: Point, end: Point) -> float:
    return moves.depart(piece, [(*piece, 0)], end).seconds


class Machine:
    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self.settings = profile.for_firmware()
        settings = self.settings["profile"]
        self.moves = Moves(kinematics.build(settings["mechanism"]), settings)
        self.edge_mm = EDGE_MM + profile.pieces.lag_mm
        """How far inside the travel a piece's centre stays, so that the magnet can lead it."""
        self.rest: Point = EDGE_MM + 0.5, EDGE_MM + 0.5
        """Where the carriage goes once it is homed. No piece stands there."""
        self.squares: list[Point] = []
        self.centre = profile.mechanism.travel_mm[0] / 2, profile.mechanism.travel_mm[1] / 2
        if board := profile.board:
            self._a1 = complex(*board.a1_mm)
            self._one_file = cmath.rect(board.square_mm, math.radians(board.rotation_deg))
            self.squares = [self.point_at(file, rank) for rank in range(8) for file in range(8)]
            self.centre = self.point_at(3.5, 3.5)
        elif profile.drawing.boundary_mm:
            self.rest = profile.drawing.boundary_mm[0]

    @cached_property
    def slots(self) -> list[Point]:
        return [slot for slot in self.storage() if self.can_serve(slot)] if self.squares else []

    @property
    def board(self) -> Board:
        if self.profile.board is None:
            raise ProfileError(NO_BOARD)
        return self.profile.board

    @property
    def sensor(self) -> Sensor:
        if self.profile.sensor is None:
            raise ProfileError("This machine has no [sensor] in its profile.")
        return self.profile.sensor

    @property
    def square_mm(self) -> float:
        return self.board.square_mm

    @staticmethod
    @lru_cache(maxsize=64)
    def of(profile: Profile) -> "Machine":
        return Machine(profile)

    def __reduce__(self) -> tuple[object, ...]:
        """Another process gets its own machine of this profile."""
        return Machine.of, (self.profile,)

    def can_serve(self, point: Point) -> bool:
        """Whether a piece can be set down here and then seen by the sensor."""
        travel = self.profile.mechanism.travel_mm
        inside = all(self.edge_mm <= point[i] <= travel[i] - self.edge_mm for i in (0, 1))
        return inside and self.moves.can_confirm(point)

    def within_reach(self, point: Point) -> Point:
        """The nearest point to which the carriage can go."""
        (x, y), (width, depth) = point, self.profile.mechanism.travel_mm
        edge = self.edge_mm + 0.5
        return round(min(max(x, edge), width - edge), 2), round(min(max(y, edge), depth - edge), 2)

    def point_at(self, file: float, rank: float) -> Point:
        point = self._a1 + self._one_file * complex(file, rank)
        return round(point.real, 2), round(point.imag, 2)

    def square_at(self, point: Point) -> chess.Square | None:
        place = (complex(*point) - self._a1) / self._one_file
        file, rank = round(place.real), round(place.imag)
        return chess.square(file, rank) if 0 <= file < 8 and 0 <= rank < 8 else None

    def square_name(self, point: Point) -> str | None:
        square = self.square_at(point)
        return None if square is None else chess.square_name(square)

    def travel_s(self, start: Point, end: Point) -> float:
        return line_seconds(start, end, self.moves.kinematics.limits)

    def depart_s(self, piece: Point, end: Point) -> float:
        """From a piece just set down, by way of the sensor's look at it."""
        return _depart_s(self.moves, piece, end)

    def carry_s(self, start: Point, end: Point) -> float:
        """In a straight line, whatever is in the way."""
        return line_seconds(start, end, self.moves.towing)

    def storage(self) -> list[Point]:
        """Every place for a slot, in reach or not."""
        rows = sorted(self.board.storage_rows_mm)
        return slot_places(rows, self.squares, self.profile.pieces, self.can_serve)
