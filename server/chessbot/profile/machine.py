"""The geometry and timing that follow from a profile. Lengths are board millimetres."""

import cmath
import math
from functools import cached_property, lru_cache

import chess

from chessbot.profile.mechanisms import Gantry
from chessbot.profile.schema import Board, Profile, ProfileError
from chessbot.profile.sensors import IrSensor, Matrix, NoSensor
from chessbot.profile.storage import BIN_RADIUS_MM, Row, Side, Surroundings
from chessbot.profile.storage_rows import STORED_KINDS, slot_places
from chessbot.profile.values import Point
from chessbot_firmware import kinematics
from chessbot_firmware.kinematics.base import EDGE_MM
from chessbot_firmware.motion.lookahead import line_seconds
from chessbot_firmware.motion.moves import Moves

NO_BOARD = "This machine only draws: its profile has no [board]."

_PLACING_ALLOWANCE_MM = 1.0  # the planned gap has room for the rest of a hand's error
_CLEAR_OF_SQUARES = 0.55  # of a square. So far from a centre, the magnet leaves its switch alone
_CLEAR_OF_PULL_MM = 3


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
        self.sensor = profile.sensor or NoSensor()
        extra_mm = 0 if self.sensor.measures else _PLACING_ALLOWANCE_MM
        gap = {"planned_gap_mm": profile.pieces.planned_gap_mm + extra_mm}
        self.spacing = profile.pieces.model_copy(update=gap)
        """The pieces, with the gap that routes and slots keep on this machine."""
        storage = profile.storage
        self.sides = storage.sides if storage else None
        """None if the profile gives `board.storage_rows_mm` instead."""
        self.overflows = storage is not None
        """Whether a piece with no slot may leave the table."""
        self.bin = storage.bin_mm if storage and storage.overflow == "bin" else None
        self.rest = self._by_the_switches()
        """Where the carriage goes once it is homed. No piece stands there."""
        self.squares: list[Point] = []
        self.centre = profile.mechanism.travel_mm[0] / 2, profile.mechanism.travel_mm[1] / 2
        if board := profile.board:
            self._a1 = complex(*board.a1_mm)
            self._one_file = cmath.rect(board.square_mm, math.radians(board.rotation_deg))
            self.squares = [self.point_at(file, rank) for rank in range(8) for file in range(8)]
            self.centre = self.point_at(3.5, 3.5)
            if self.sensor.watches and not self.is_clear_of_squares(self.rest):
                self.rest = self.corner_near(self.rest)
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
    def ir_sensor(self) -> IrSensor:
        assert isinstance(self.sensor, IrSensor)
        return self.sensor

    @property
    def matrix(self) -> Matrix:
        assert isinstance(self.sensor, Matrix)
        return self.sensor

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
        return inside and not self.is_by_the_bin(point) and self.moves.can_confirm(point)

    def is_by_the_bin(self, point: Point) -> bool:
        """Whether a piece here might fall in, or be in the way of one that is to."""
        if self.bin is None:
            return False
        if self.square_at(point) is not None:
            return math.dist(point, self.bin) < 2 * BIN_RADIUS_MM
        return math.dist(point, self.bin) < max(self.stored_clearance_mm, 2 * BIN_RADIUS_MM)

    def is_clear_of_squares(self, point: Point) -> bool:
        """Whether the magnet, when it is here, leaves every square's switch alone."""
        least_mm = _CLEAR_OF_SQUARES * self.square_mm
        return all(math.dist(point, centre) >= least_mm for centre in self.squares)

    def corner_near(self, point: Point) -> Point:
        """The nearest spot at which four squares meet."""
        place = (complex(*point) - self._a1) / self._one_file
        file, rank = (min(max(math.floor(each), 0), 6) + 0.5 for each in (place.real, place.imag))
        return self.point_at(file, rank)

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
        return (
            _depart_s(self.moves, piece, end) if self.sensor.measures else self.travel_s(piece, end)
        )

    def carry_s(self, start: Point, end: Point) -> float:
        """In a straight line, whatever is in the way."""
        return line_seconds(start, end, self.moves.towing)

    def storage(self) -> list[Point]:
        """Every place for a slot. Those of `board.storage_rows_mm` may be out of reach."""
        if self.sides is None:
            rows = sorted(self.board.storage_rows_mm or ())
            return slot_places(rows, self.squares, self.spacing, self.can_serve)
        least_mm = self.profile.magnet.pull_mm + _CLEAR_OF_PULL_MM
        slots = self.surroundings.slots(self.sides)
        return [slot for slot in slots if math.dist(slot, self.rest) > least_mm]

    @cached_property
    def stored_clearance_mm(self) -> float:
        """Between the centres of a stored piece and any other."""
        clearance_mm = self.spacing.clearance_mm
        return max(clearance_mm(kind, other) for kind in STORED_KINDS for other in "KQRBNP")

    @cached_property
    def surroundings(self) -> Surroundings:
        travel_mm, clearance_mm = self.profile.mechanism.travel_mm, self.stored_clearance_mm
        return Surroundings(self.squares, travel_mm, self.square_mm, clearance_mm, self.can_serve)

    @cached_property
    def side_rows(self) -> list[Row]:
        """The rows of `storage.sides`."""
        return [row for side in self.sides or () for row in self.surroundings.rows(side)]

    def side_of(self, slot: Point) -> Side:
        for row in self.side_rows:
            if slot in (row.at(slot[0]), row.at(slot[1])):
                return row.side
        return "right" if slot[0] in (self.board.storage_rows_mm or ()) else "far"

    def _by_the_switches(self) -> Point:
        mechanism, edge = self.profile.mechanism, EDGE_MM + 0.5
        home = mechanism.home if isinstance(mechanism, Gantry) else "a1"
        width, depth = mechanism.travel_mm
        return width - edge if "h" in home else edge, depth - edge if "8" in home else edge
