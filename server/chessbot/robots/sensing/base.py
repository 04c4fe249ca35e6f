"""What the procedures ask of a sensor, whatever its kind. Sets of squares are bitboards."""

import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from typing import NamedTuple

import chess

from chessbot.planning import Piece
from chessbot.planning.layout import Waypoint
from chessbot.planning.reading import Reading, Seen
from chessbot.profile import Machine, Point
from chessbot.robots.catalogue import Fault
from chessbot.robots.findings import Finding
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.state import Doubt, PieceId
from chessbot.robots.steps import Procedure

IN_PLACE_MM = 0.6
RIM_ERROR_MM = 0.5  # either way, in where a sensor finds the rim of any one piece


class Found(NamedTuple):
    at: Point
    error_mm: float


class Stock(NamedTuple):
    """How the storage differs from what the server believes."""

    disturbed: list[PieceId]  # not seen to stand where they were
    places: list[Point]  # where others stand, who may be those
    awkward: list[Point]  # where something stands that the magnet cannot get hold of


class Survey(ABC):
    """One look at the board, and what it has shown so far."""

    def __init__(self, robot: Robot, loose: Collection[PieceId]) -> None:
        self.seen = Seen()
        self.standing = pieces_by_square(robot, loose)  # before any hand came

    @abstractmethod
    def look_at(self, squares: int) -> Procedure[None]:
        """Learn which of these are covered."""

    @abstractmethod
    def look_everywhere(self) -> Procedure[Fault | None]:
        """Learn that of all. Returns a fault if what it sees is the sensor's own failure."""

    @abstractmethod
    def tell_apart(self, readings: tuple[Reading, ...]) -> Procedure[Reading | None]:
        """Which of them the board shows. None if none fits, or if there are signs of several."""

    @abstractmethod
    def arrival(self, reading: Reading) -> Procedure[chess.Square | None]:
        """Where the piece of this reading has gone, if the sensor is sure of that.

        A capture shows only as a piece gone, as does any piece that is lifted or takes illegally.
        """

    @abstractmethod
    def off_centre(self) -> int:
        """The squares whose pieces seemed to be out of place."""

    @abstractmethod
    def roughly_at(self, square: chess.Square) -> Point:
        """A point under whatever covers this square."""

    @abstractmethod
    def suggests_slip(self) -> bool:
        """Whether the pieces seemed to be out all in the same way."""


class Sensing(ABC):
    def __init__(self, robot: Robot) -> None:
        self.robot = robot

    # Which places are covered?

    @abstractmethod
    def survey(self, loose: Collection[PieceId] = (), found: Sequence[Piece] = ()) -> Survey:
        """The `loose` pieces have no square, and those `found` already cover none."""

    @abstractmethod
    def take_stock(self) -> Procedure[Stock]: ...

    @abstractmethod
    def obstacle(self, piece: PieceId, path: Sequence[Waypoint]) -> Procedure[Point | None]:
        """Where something is not as it should be for this carry, if anywhere."""

    # Where is this piece?

    @abstractmethod
    def find(self, doubt: Doubt, known: Sequence[Piece]) -> Procedure[Found | None]:
        """A piece of its kind on its way, other than the known ones."""

    @abstractmethod
    def find_all(self, doubt: Doubt, known: Sequence[Piece]) -> Procedure[list[Point]]:
        """Pieces of any kind on its way, from the end back."""

    @abstractmethod
    def self_test(self, near: Point, known: Sequence[Piece]) -> Procedure[Fault | None]:
        """After a piece was not found here: a fault, if the known ones cannot be seen either."""

    # Did it arrive?

    @abstractmethod
    def carry_order(self, piece: PieceId, path: tuple[Waypoint, ...]) -> Order:
        """With all that the firmware needs to confirm the arrival."""

    @abstractmethod
    def after_trip(self, order: Order, finding: Finding) -> Robot:
        """The robot, having learnt from what the carriage passed on a carry or while parking."""

    @abstractmethod
    def way_to_wait(self, under: Point) -> tuple[Waypoint, ...]:
        """A path that ends under this piece or beside it, for when there is time to spare."""

    @abstractmethod
    def order_to_watch(self, square: Point) -> Order:
        """To wait, clear of every piece, for a hand's move that may start here."""

    # Setting it up.

    @abstractmethod
    def check_wiring(self) -> Procedure[Robot]: ...

    @abstractmethod
    def calibrate(self) -> Procedure[Robot]: ...


def pieces_by_square(robot: Robot, loose: Collection[PieceId] = ()) -> dict[chess.Square, PieceId]:
    """The pieces on the board, but for the `loose` ones."""
    return {
        square: piece.id
        for piece in robot.pieces.standing
        if (square := robot.machine.square_at(piece.at)) is not None and piece.id not in loose
    }


def as_placed(machine: Machine, found: Point, *places: Point) -> Point:
    """One of these places, if the piece is as near to it as a sensor can tell."""
    found = machine.within_reach(found)
    return next((place for place in places if math.dist(place, found) < IN_PLACE_MM), found)
