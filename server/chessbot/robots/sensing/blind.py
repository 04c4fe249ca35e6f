"""No sensor at all: the robot believes its own work, and asks a person where that is in doubt."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import chess

from chessbot.planning import Piece
from chessbot.planning.layout import Waypoint
from chessbot.planning.reading import Reading, Seen
from chessbot.profile import Point
from chessbot.robots.catalogue import Failure, Fault
from chessbot.robots.findings import Finding
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.sensing.base import Found, Sensing, Stock, Survey
from chessbot.robots.state import Doubt, PieceId
from chessbot.robots.steps import Procedure, at_once


class BlindSurvey(Survey):
    """It finds what the server believes."""

    def __init__(self, robot: Robot, loose: Collection[PieceId]) -> None:
        super().__init__(robot, loose)
        self._robot = robot

    def look_at(self, squares: int) -> Procedure[None]:
        covered = chess.SquareSet(self.standing).mask
        self.seen = Seen(covered, chess.BB_ALL & ~covered)
        return at_once(None)

    def look_everywhere(self) -> Procedure[Fault | None]:
        yield from self.look_at(chess.BB_ALL)
        return None

    def tell_apart(self, readings: tuple[Reading, ...]) -> Procedure[Reading | None]:
        return at_once(None)

    def arrival(self, reading: Reading) -> Procedure[chess.Square | None]:
        return at_once(None)

    def off_centre(self) -> int:
        return 0

    def roughly_at(self, square: chess.Square) -> Point:
        return self._robot.machine.squares[square]

    def suggests_slip(self) -> bool:
        return False


class BlindSensing(Sensing):
    def survey(self, loose: Collection[PieceId] = (), found: Sequence[Piece] = ()) -> Survey:
        return BlindSurvey(self.robot, loose)

    def take_stock(self) -> Procedure[Stock]:
        return at_once(Stock([], [], []))

    def obstacle(self, piece: PieceId, path: Sequence[Waypoint]) -> Procedure[Point | None]:
        return at_once(None)

    def find(self, doubt: Doubt, known: Sequence[Piece]) -> Procedure[Found | None]:
        return at_once(Found(doubt.end, 0))

    def find_all(self, doubt: Doubt, known: Sequence[Piece]) -> Procedure[list[Point]]:
        return at_once([doubt.end])

    def self_test(self, near: Point, known: Sequence[Piece]) -> Procedure[Fault | None]:
        return at_once(None)

    def carry_order(self, piece: PieceId, path: tuple[Waypoint, ...]) -> Order:
        return Order(kind="carry", path=path)

    def after_trip(self, order: Order, finding: Finding) -> Robot:
        if order.kind != "carry":
            return self.robot
        drift = self.robot.carriage.drift
        drift = replace(drift, carries=drift.carries + 1, wary=max(0, drift.wary - 1))
        return self.robot.having(replace(self.robot.carriage, drift=drift))

    def way_to_wait(self, under: Point) -> tuple[Waypoint, ...]:
        return ((*under, 0.0),)

    def order_to_watch(self, square: Point) -> Order:
        return Order(kind="park", path=self.way_to_wait(square))

    def check_wiring(self) -> Procedure[Robot]:
        return at_once(self.robot.concluded(Failure.no_sensor()))

    def calibrate(self) -> Procedure[Robot]:
        return self.check_wiring()
