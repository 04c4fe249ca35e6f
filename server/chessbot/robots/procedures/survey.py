"""Which squares have pieces on them."""

import math

import chess

from chessbot.planning.reading import Seen, passed
from chessbot.robots.procedures import Procedure
from chessbot.robots.procedures.scanning import Scan, safe_rest, scan
from chessbot.robots.records import Doubt
from chessbot.robots.robot import Robot

_OUTSIDE_MM, _INSIDE_MM = 1.5, 3.0  # a rim may be this far from where it should be; bases vary
_EXACT_MM = 0.5


class Survey:
    """What the sensor has seen of the board so far."""

    def __init__(self, robot: Robot) -> None:
        self.seen = Seen()
        self.off_centre = 0
        self.not_exact = 0  # a piece that the robot put down would have passed for exact
        self.sensor = robot.machine.moves.sight.sensor_at(robot.state.origin)
        self._machine = robot.machine
        self._square: chess.Square | None = None

    def look(self, square: chess.Square) -> Procedure[None]:
        """Take the sensor straight to the centre of this square, reading all the way."""
        machine, centre = self._machine, self._machine.squares[square]
        # An arm's sensor swings as it goes, so it is led over each centre on the way.
        crossed = [machine.squares[at] for at in chess.SquareSet(passed(self._square, square))]
        crossed.sort(key=lambda at: math.dist(at, self.sensor))
        path = [(*self.sensor, 0.0), *((*at, machine.square_mm / 2) for at in crossed)]
        found = yield from scan(machine, path, safe_rest(machine, centre, []), None)
        covered = self._note_rims(found)
        if found.starts_covered != len(found.edges) % 2:
            covered |= chess.BB_SQUARES[square] if found.edges else passed(self._square, square)
        bare = passed(self._square, square) & ~covered
        covered |= self.seen.covered
        self.seen = Seen(covered, (self.seen.bare | bare) & ~covered)
        self.sensor, self._square = centre, square

    def look_everywhere(self) -> Procedure[None]:
        for rank in range(8) if self.sensor[1] < self._machine.centre[1] else range(7, -1, -1):
            if unseen := chess.BB_RANKS[rank] & ~self.seen.known:
                ends = {chess.lsb(unseen), chess.msb(unseen)}
                for end in sorted(
                    ends, key=lambda at: math.dist(self._machine.squares[at], self.sensor)
                ):
                    yield from self.look(end)

    def _note_rims(self, found: Scan) -> int:
        machine, covered = self._machine, 0
        for at, blur_mm in found.edges:
            if (square := machine.square_at(at)) is not None:
                mask = chess.BB_SQUARES[square]
                out_mm = (
                    math.dist(at, machine.squares[square]) - machine.profile.pieces.widest_mm / 2
                )
                covered |= mask
                self.not_exact |= mask * (abs(out_mm) > _EXACT_MM + blur_mm)
                self.off_centre |= mask * (
                    max(out_mm - _OUTSIDE_MM, -out_mm - _INSIDE_MM) > blur_mm
                )
        return covered


def doubting_squares(robot: Robot, squares: int) -> Robot:
    """The pieces on these squares are to be found exactly, and then centred."""
    on = [(at, robot.machine.square_at(piece.at)) for at, piece in enumerate(robot.state.layout)]
    doubts = [
        Doubt.near(at, robot.state.layout[at].at)
        for at, square in on
        if square is not None and chess.BB_SQUARES[square] & squares
    ]
    return robot.with_state(robot.state.doubting(*doubts))
