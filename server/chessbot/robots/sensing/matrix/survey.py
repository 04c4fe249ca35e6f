"""Which squares are covered, and which move the order of a hand's lifts makes of that."""

from collections.abc import Collection

import chess

from chessbot.planning.reading import Reading, Seen, one_mover
from chessbot.profile import Point
from chessbot.robots.findings import Switches
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.sensing.blind import BlindSurvey
from chessbot.robots.state import PieceId
from chessbot.robots.steps import Procedure, at_once, perform


class MatrixSurvey(BlindSurvey):
    """An ignored square is taken to be as the server believes."""

    def __init__(self, robot: Robot, loose: Collection[PieceId]) -> None:
        super().__init__(robot, loose)
        matrix = robot.machine.matrix
        self._squares = [chess.parse_square(name) for name in matrix.squares]
        self._ignored = chess.SquareSet(map(chess.parse_square, matrix.ignored)).mask
        self._changes: list[tuple[chess.Square, bool]] = []

    def look_at(self, squares: int) -> Procedure[None]:
        if not self._robot.seating.watched:
            yield Order(kind="park", path=((*self._clear_spot(), 0.0),))
        switches = yield from perform(Order(kind="read"), Switches)
        closed = chess.SquareSet(self._squares[switch] for switch in switches.closed).mask
        covered = closed & ~self._ignored | chess.SquareSet(self.standing).mask & self._ignored
        self.seen = Seen(covered, chess.BB_ALL & ~covered)
        changes = ((self._squares[switch], put) for switch, put in switches.changes)
        self._changes = [each for each in changes if not self._is_ignored(each[0])]

    def tell_apart(self, readings: tuple[Reading, ...]) -> Procedure[Reading | None]:
        """With squares ignored, several may fit. They are given as one, with all their moves."""
        yield from self.look_at(chess.BB_ALL)
        fitting = [it for it in readings if not (it.covered ^ self.seen.covered) & ~self._ignored]
        if not one_mover(fitting):
            return None
        moves = tuple(move for each in fitting for move in each.moves)
        return fitting[0]._replace(moves=moves) if len(fitting) > 1 else fitting[0]

    def arrival(self, reading: Reading) -> Procedure[chess.Square | None]:
        """A capture ends where a piece was last put down, if that was after the mover's lift."""
        origin, ends = reading.moves[0].from_square, {move.to_square for move in reading.moves}
        for end in ends:
            if end not in self.standing and self.seen.covered & chess.BB_SQUARES[end]:
                return at_once(end)
        for square, put in reversed(self._changes):
            if put or square == origin:
                return at_once(square if put and square in ends else None)
        return at_once(None)

    def _is_ignored(self, square: chess.Square) -> bool:
        return bool(self._ignored & chess.BB_SQUARES[square])

    def _clear_spot(self) -> Point:
        """Where the magnet closes no switch, and snags no piece if it rises."""
        machine, pieces, run = self._robot.machine, self._robot.pieces, self._robot.activity.run
        assert run
        in_places = {*machine.squares, *machine.slots}
        if pieces.doubts or any(piece.at not in in_places for piece in pieces.layout):
            return machine.rest
        return run.origin if run.origin == machine.rest else machine.corner_near(run.origin)
