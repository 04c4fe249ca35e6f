"""A switch under each square. It sees the whole board at once, but nothing between or beside."""

from collections.abc import Collection, Sequence

import chess

from chessbot.planning import Piece
from chessbot.planning.layout import Waypoint
from chessbot.profile import Point
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.sensing.base import Survey
from chessbot.robots.sensing.blind import BlindSensing
from chessbot.robots.sensing.matrix import learning
from chessbot.robots.sensing.matrix.survey import MatrixSurvey
from chessbot.robots.state import PieceId
from chessbot.robots.steps import Procedure


class MatrixSensing(BlindSensing):
    def survey(self, loose: Collection[PieceId] = (), found: Sequence[Piece] = ()) -> Survey:
        return MatrixSurvey(self.robot, loose)

    def obstacle(self, piece: PieceId, path: Sequence[Waypoint]) -> Procedure[Point | None]:
        """Only before the first carry of a move, when the carriage is clear of the switches."""
        machine, run = self.robot.machine, self.robot.activity.run
        assert run
        on_board = (each.at for each in self.robot.pieces.layout if machine.square_name(each.at))
        if not machine.is_clear_of_squares(run.origin) or {*on_board} - {*machine.squares}:
            return None
        survey = self.survey()
        yield from survey.look_everywhere()
        differing = survey.seen.covered ^ chess.SquareSet(survey.standing).mask
        return machine.squares[chess.lsb(differing)] if differing else None

    def carry_order(self, piece: PieceId, path: tuple[Waypoint, ...]) -> Order:
        machine, end = self.robot.machine, path[-1][:2]
        name = machine.square_name(end)
        if name is None or end not in machine.squares or name in machine.matrix.ignored:
            return Order(kind="carry", path=path)
        switch = machine.matrix.squares.index(name)
        return Order(kind="carry", path=path, switch=switch, rest=machine.corner_near(end))

    def way_to_wait(self, under: Point) -> tuple[Waypoint, ...]:
        return ((*self.robot.machine.corner_near(under), 0.0),)

    def order_to_watch(self, square: Point) -> Order:
        """From wherever is nearest, since the player is kept waiting until it is there."""
        wait_ms = round(1000 * self.robot.seating.wait_s)
        return Order(kind="park", path=self.way_to_wait(self.robot.carriage.at), wait_ms=wait_ms)

    def check_wiring(self) -> Procedure[Robot]:
        return learning.check(self.robot)

    def calibrate(self) -> Procedure[Robot]:
        return learning.learn_squares(self.robot)
