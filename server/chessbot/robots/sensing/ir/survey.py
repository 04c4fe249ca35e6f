"""Which squares have pieces on them, and whether those stand where they were put."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from functools import reduce
from operator import and_, or_

import chess
import numpy as np

from chessbot.planning import Piece
from chessbot.planning.layout import Waypoint
from chessbot.planning.reading import Reading, Seen, one_mover
from chessbot.profile import Point
from chessbot.robots.catalogue import Fault
from chessbot.robots.robot import Robot
from chessbot.robots.sensing.base import Survey
from chessbot.robots.sensing.ir import slip
from chessbot.robots.sensing.ir.locating import fit_base, locate
from chessbot.robots.sensing.ir.rims import OFF_CENTRE_MM, Edge, displacement_mm, radius_range_mm
from chessbot.robots.sensing.ir.scanning import Stretch, rest_near, scan, sensor_fault
from chessbot.robots.sensing.ir.tours import next_squares, passed, tour
from chessbot.robots.state import PieceId
from chessbot.robots.steps import Procedure
from chessbot_firmware.motion.lookahead import towards

_PAST_THE_RIM_MM = 8
_NEAR_THE_CENTRE_MM = 6
_SKIMMING_MM = 14.0
_ROUNDING_MM = 2.0  # of a corner at a centre, which it then misses by under 1 mm
_LOOP_PLAY_MM = 5.0
_UNTOUCHED_MM = 0.85  # a hand seldom puts a piece this near to a centre
_HANDLED_MM = 3.2  # further than a slipping belt or the sensor's error can make a piece seem out


class IrSurvey(Survey):
    def __init__(self, robot: Robot, loose: Collection[PieceId], found: Sequence[Piece]) -> None:
        super().__init__(robot, loose)
        assert robot.activity.run
        self._robot = robot
        self._machine = robot.machine
        self._found = found
        self._sensor = robot.machine.moves.sight.sensor_at(robot.activity.run.origin)
        self._square: chess.Square | None = None  # whose centre the sensor is at
        self._measured = 0  # the squares where it has made a loop
        self._chords: list[slip.Chord] = []  # across the standing pieces
        self._rims: dict[chess.Square, list[Edge]] = defaultdict(list)
        self._middles: dict[chess.Square, list[Point]] = defaultdict(list)

    def look_at(self, squares: int) -> Procedure[None]:
        """First cutting the corners, which tells only of squares that are covered."""
        machine = self._machine
        if squares:
            corners = tour(machine, self._sensor, squares)
            path = [self._sensor, *((*machine.squares[at], _SKIMMING_MM) for at in corners)]
            yield from self._follow(path, 0)
        while unseen := squares & ~self.seen.known:
            yield from self._visit(tour(machine, self._sensor, unseen))

    def look_everywhere(self) -> Procedure[Fault | None]:
        """Along every rank and every file, since one line cannot tell how far aside a piece is."""
        machine, centres = self._machine, self._machine.squares
        beyond_mm = machine.profile.pieces.widest_mm / 2 + _PAST_THE_RIM_MM
        for lines in (list(chess.BB_RANKS), list(chess.BB_FILES)):
            while lines:
                _, line, first, last = min(
                    (math.dist(centres[end(line)], self._sensor), line, end(line), other(line))
                    for line in (lines[0], lines[-1])
                    for end, other in ((chess.lsb, chess.msb), (chess.msb, chess.lsb))
                )
                lines.remove(line)
                a, b = centres[first], centres[last]
                path = [towards(a, b, -beyond_mm), towards(b, a, -beyond_mm)]
                yield from self._follow(path, line)
        if self._found or self.seen.covered not in (0, chess.BB_ALL):
            return None
        rest = rest_near(self._robot, self._sensor)
        return (yield from sensor_fault(machine, self._sensor, self._robot.pieces.layout, rest))

    def tell_apart(self, readings: tuple[Reading, ...]) -> Procedure[Reading | None]:
        standing = chess.SquareSet(self.standing).mask
        while readings:
            # A capture, with a second piece put where the mover could have gone, differs from the
            # quiet move only in how exactly the piece on the victim's square stands.
            spared = reduce(or_, (each.spared for each in readings)) if one_mover(readings) else 0
            known = self.seen.known & ~(spared & ~self._measured)
            if not (squares := next_squares(self._machine, readings, known, self._sensor)):
                for square in chess.SquareSet(spared):
                    if not (yield from self._is_untouched(square)):
                        return None
                return readings[0]
            unmoved = reduce(and_, (each.covered for each in readings), standing)
            yield from self._visit(squares, expected=unmoved & ~spared, closely=spared)
            readings = tuple(each for each in readings if self.seen.allows(each.covered))
        return None

    def arrival(self, reading: Reading) -> Procedure[chess.Square | None]:
        end, *others = {move.to_square for move in reading.moves}
        if others or self.standing.get(end) in self._robot.pieces.doubted:
            return None
        return end if end not in self.standing or (yield from self._was_handled(end)) else None

    def _was_handled(self, square: chess.Square) -> Procedure[bool]:
        """Whether what is on this square has surely been put there since the robot centred it."""
        heading = complex(*self._machine.squares[square]) - complex(*self._sensor)
        heading = heading / abs(heading) if heading else 1
        for turn in (1, 1j):
            if self._displacement_mm(square) <= _HANDLED_MM:
                yield from self._cross(square, heading * turn)
        return self._displacement_mm(square) > _HANDLED_MM

    def off_centre(self) -> int:
        moved = (at for at in self.standing if self._displacement_mm(at) > OFF_CENTRE_MM)
        return chess.SquareSet(moved).mask

    def roughly_at(self, square: chess.Square) -> Point:
        centre = self._machine.squares[square]
        # A loop may leave a base just where it comes back, which looks like one long stretch.
        looped = self._measured & chess.BB_SQUARES[square]
        points = [rim.at for rim in self._rims[square]] if looped else self._middles[square]
        x, y = np.mean(points or [centre], axis=0).round(2).tolist()
        return centre if math.dist((x, y), centre) < 2 * _NEAR_THE_CENTRE_MM else (x, y)

    def suggests_slip(self) -> bool:
        return slip.is_suggested_by(self._robot, self._chords)

    def _piece_on(self, square: chess.Square) -> Piece:
        return self._robot.pieces[self.standing[square]]

    def _displacement_mm(self, square: chess.Square) -> float:
        """The least that what is on this square differs from the piece that stood there."""
        return displacement_mm(self._machine, self._piece_on(square), self._rims[square])

    def _is_untouched(self, square: chess.Square) -> Procedure[bool]:
        machine, (symbol, at) = self._machine, self._piece_on(square)
        radii = radius_range_mm(machine, symbol)
        base = fit_base(self._rims[square], np.empty((0, 2)), radii, at)
        if not base or max(math.dist(base.at, at), base.error_mm) > _UNTOUCHED_MM:
            base = yield from locate(machine, at, radii, [], rest_near(self._robot, at))
        return base is not None and math.dist(base.at, at) < _UNTOUCHED_MM

    def _visit(
        self, squares: Sequence[chess.Square], expected: int = 0, closely: int = 0
    ) -> Procedure[None]:
        """Take the sensor through the centres of these squares, reading all the way.

        It cuts the corner where a centred piece is `expected`, and so learns only if one is there.
        At each of the `closely` squares that it passes, it makes a loop to measure the piece.
        """
        centres, crossed = self._machine.squares, 0
        skimmed = chess.SquareSet(squares[:-1]) & expected
        path: list[Waypoint] = [(*self._sensor, 0.0)]
        for start, end in zip([self._square, *squares], squares, strict=False):
            crossed |= passed(start, end)
            looped = chess.SquareSet(passed(start, end) & closely & ~self._measured)
            for square in sorted(looped, key=lambda at: math.dist(centres[at], path[-1][:2])):
                path += [*self._loop(square, path[-1][:2]), (*centres[square], _ROUNDING_MM)]
            self._measured |= looped.mask
            path.append((*centres[end], _SKIMMING_MM if end in skimmed else _ROUNDING_MM))
        yield from self._follow(path, crossed & ~skimmed.mask)
        self._square = squares[-1]

    def _loop(self, square: chess.Square, start: Point) -> list[Waypoint]:
        """Through the piece and round to its side, so that it finds rims in three directions."""
        symbol, at = self._piece_on(square)
        heading = complex(*at) - complex(*start) or 1
        arm = heading / abs(heading) * (radius_range_mm(self._machine, symbol)[1] + _LOOP_PLAY_MM)
        corners = complex(*at) + arm, complex(*at) + arm * 1j
        return [(each.real, each.imag, _LOOP_PLAY_MM) for each in corners]

    def _cross(self, square: chess.Square, heading: complex) -> Procedure[None]:
        """Take the sensor right across the piece on this square, from one rim to the other."""
        symbol, at = self._piece_on(square)
        arm = heading * (radius_range_mm(self._machine, symbol)[1] + _PAST_THE_RIM_MM)
        start, end = ((each.real, each.imag) for each in (complex(*at) - arm, complex(*at) + arm))
        yield from self._follow([self._sensor, (*start, _PAST_THE_RIM_MM), end], 0)

    def _follow(self, path: Sequence[Sequence[float]], crossed: int) -> Procedure[None]:
        """Only on the `crossed` squares, whose centres it passes, is a bare reading sure."""
        machine, end = self._machine, (path[-1][0], path[-1][1])
        seen = yield from scan(machine, path, rest_near(self._robot, end, self._found), None)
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
        self._sensor, self._square = end, None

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
                    first, last = stretch.rims
                    self._chords.append((self._piece_on(square), first, last))
        return covered
