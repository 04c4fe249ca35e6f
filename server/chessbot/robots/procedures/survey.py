"""Which squares have pieces on them, and whether those stand where they were put."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence

import chess
import numpy as np

from chessbot.planning import Piece
from chessbot.planning.layout import Waypoint
from chessbot.planning.reading import Seen, passed
from chessbot.profile import Point
from chessbot.robots.procedures import Procedure
from chessbot.robots.procedures.locating import fit_base, locate
from chessbot.robots.procedures.recovery import wherever_pieces_may_be
from chessbot.robots.procedures.scanning import Stretch, safe_rest, scan
from chessbot.robots.records import Doubt
from chessbot.robots.rims import OFF_CENTRE_MM, Edge, displacement_mm, radius_range_mm
from chessbot.robots.robot import Robot
from chessbot_firmware.motion.lookahead import towards

_PAST_THE_RIM_MM = 8
_NEAR_THE_CENTRE_MM = 6
_SKIMMING_MM = 14.0
_ROUNDING_MM = 2.0  # of a corner at a centre, which it then misses by under 1 mm
_LOOP_PLAY_MM = 5.0
_UNTOUCHED_MM = 0.85


class Survey:
    """What the sensor has seen of the board so far."""

    def __init__(
        self, robot: Robot, loose: Collection[int] = (), found: Sequence[Piece] = ()
    ) -> None:
        """The `loose` pieces have no square, and those `found` already cover none."""
        self.seen = Seen()
        self.sensor = robot.machine.moves.sight.sensor_at(robot.state.origin)
        self.square: chess.Square | None = None  # whose centre the sensor is at
        self.measured = 0  # the squares that it has looked at closely
        self.standing = pieces_by_square(robot, loose)  # before any hand came
        self.chords: list[tuple[int, Edge, Edge]] = []  # across the standing pieces
        self._machine = robot.machine
        self._layout = robot.state.layout
        self._found = found
        self._avoid = [*wherever_pieces_may_be(robot.state), *(piece.at for piece in found)]
        self._rims: dict[chess.Square, list[Edge]] = defaultdict(list)
        self._middles: dict[chess.Square, list[Point]] = defaultdict(list)

    def visit(self, squares: Sequence[chess.Square], closely: int = 0) -> Procedure[None]:
        """Take the sensor through the centres of these squares, reading all the way.

        At each of the `closely` squares that it passes, it makes a loop to measure the piece.
        """
        centres, crossed = self._machine.squares, 0
        path: list[Waypoint] = [(*self.sensor, 0.0)]
        for start, end in zip([self.square, *squares], squares, strict=False):
            crossed |= passed(start, end)
            looped = chess.SquareSet(passed(start, end) & closely & ~self.measured)
            for square in sorted(looped, key=lambda at: math.dist(centres[at], path[-1][:2])):
                path += [*self._loop(square, path[-1][:2]), (*centres[square], _ROUNDING_MM)]
            self.measured |= looped.mask
            path.append((*centres[end], _ROUNDING_MM))
        yield from self._follow(path, crossed)
        self.square = squares[-1]

    def skim(self, squares: Sequence[chess.Square]) -> Procedure[None]:
        """Likewise but cutting the corners, which tells only of squares that are covered."""
        centres = [(*self._machine.squares[square], _SKIMMING_MM) for square in squares]
        yield from self._follow([self.sensor, *centres], 0)

    def cross(self, square: chess.Square, heading: complex) -> Procedure[None]:
        """Take the sensor right across the piece on this square, from one rim to the other."""
        symbol, at = self._layout[self.standing[square]]
        arm = heading * (radius_range_mm(self._machine, symbol)[1] + _PAST_THE_RIM_MM)
        start, end = ((each.real, each.imag) for each in (complex(*at) - arm, complex(*at) + arm))
        yield from self._follow([self.sensor, (*start, _PAST_THE_RIM_MM), end], 0)

    def look_everywhere(self) -> Procedure[None]:
        """Along every rank and every file, since one line cannot tell how far aside a piece is."""
        centres = self._machine.squares
        beyond_mm = self._machine.profile.pieces.widest_mm / 2 + _PAST_THE_RIM_MM
        for lines in (list(chess.BB_RANKS), list(chess.BB_FILES)):
            while lines:
                _, line, first, last = min(
                    (math.dist(centres[end(line)], self.sensor), line, end(line), other(line))
                    for line in (lines[0], lines[-1])
                    for end, other in ((chess.lsb, chess.msb), (chess.msb, chess.lsb))
                )
                lines.remove(line)
                a, b = centres[first], centres[last]
                path = [towards(a, b, -beyond_mm), towards(b, a, -beyond_mm)]
                yield from self._follow(path, line)

    def displacement_mm(self, square: chess.Square) -> float:
        """The least that what is on this square differs from the piece that stood there."""
        piece = self._layout[self.standing[square]]
        return displacement_mm(self._machine, piece, self._rims[square])

    def off_centre(self) -> int:
        moved = (at for at in self.standing if self.displacement_mm(at) > OFF_CENTRE_MM)
        return chess.SquareSet(moved).mask

    def untouched(self, square: chess.Square) -> Procedure[bool]:
        """Whether the piece on this measured square stands more exactly than a hand puts one."""
        machine, (symbol, at) = self._machine, self._layout[self.standing[square]]
        radii = radius_range_mm(machine, symbol)
        base = fit_base(self._rims[square], np.empty((0, 2)), radii, at)
        if not base or max(math.dist(base.at, at), base.error_mm) > _UNTOUCHED_MM:
            base = yield from locate(machine, at, radii, [], safe_rest(machine, at, self._avoid))
        return base is not None and math.dist(base.at, at) < _UNTOUCHED_MM

    def roughly_at(self, square: chess.Square) -> Point:
        """A point under whatever covers this square: its centre, unless that is far off."""
        centre = self._machine.squares[square]
        x, y = np.mean(self._middles[square] or [centre], axis=0).round(2).tolist()
        return centre if math.dist((x, y), centre) < 2 * _NEAR_THE_CENTRE_MM else (x, y)

    def doubting(self, robot: Robot, squares: int) -> Robot:
        """The pieces on these squares are to be found exactly, and then centred."""
        doubts = [
            Doubt.near(piece, self.roughly_at(square))
            for square, piece in pieces_by_square(robot).items()
            if chess.BB_SQUARES[square] & squares
        ]
        return robot.with_state(robot.state.doubting(*doubts))

    def _loop(self, square: chess.Square, start: Point) -> list[Waypoint]:
        """Through the piece and round to its side, so that it finds rims in three directions."""
        symbol, at = self._layout[self.standing[square]]
        heading = complex(*at) - complex(*start) or 1
        arm = heading / abs(heading) * (radius_range_mm(self._machine, symbol)[1] + _LOOP_PLAY_MM)
        corners = complex(*at) + arm, complex(*at) + arm * 1j
        return [(each.real, each.imag, _LOOP_PLAY_MM) for each in corners]

    def _follow(self, path: Sequence[Sequence[float]], crossed: int) -> Procedure[None]:
        """Only on the `crossed` squares, whose centres it passes, is a bare reading sure."""
        machine, end = self._machine, (path[-1][0], path[-1][1])
        seen = yield from scan(machine, path, safe_rest(machine, end, self._avoid), None)
        covered = self.seen.covered
        for stretch in seen.stretches(machine, self._found):
            covered |= self._note(stretch)
        for square in chess.SquareSet(crossed):
            centre = machine.squares[square]
            if centre != end and any(
                math.dist(blip, centre) < _NEAR_THE_CENTRE_MM for blip in seen.blips
            ):
                crossed &= ~chess.BB_SQUARES[square]
        self.seen = Seen(covered, (self.seen.bare | crossed) & ~covered)
        self.sensor, self.square = end, None

    def _note(self, stretch: Stretch) -> int:
        """Returns the squares that it covers: several, if neighbours stand very close."""
        machine, covered = self._machine, 0
        longest_mm = machine.profile.pieces.widest_mm + 2 * _PAST_THE_RIM_MM
        reach_mm = math.dist(stretch.points[0], stretch.points[-1])
        for points in np.array_split(stretch.points, 1 + int(reach_mm / longest_mm)):
            middle = Stretch(points, []).middle
            if (square := machine.square_at(middle)) is not None:
                covered |= chess.BB_SQUARES[square]
                self._middles[square].append(middle)
                self._rims[square] += stretch.rims
                if square in self.standing and len(stretch.rims) == 2:
                    self.chords.append((self.standing[square], stretch.rims[0], stretch.rims[1]))
        return covered


def pieces_by_square(robot: Robot, loose: Collection[int] = ()) -> dict[chess.Square, int]:
    """The index in the layout of each piece on the board, but for the `loose` ones."""
    squares = (robot.machine.square_at(piece.at) for piece in robot.state.layout)
    return {
        square: index
        for index, square in enumerate(squares)
        if square is not None and index not in loose
    }
