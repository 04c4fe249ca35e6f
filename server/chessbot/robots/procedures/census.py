"""A look at the whole board, and how what it finds differs from the layout."""

import math
from typing import NamedTuple

import chess

from chessbot.planning import Piece
from chessbot.profile import Machine, Point
from chessbot.robots.procedures import Procedure
from chessbot.robots.procedures.locating import guesses_along, locate, radii_of_any
from chessbot.robots.procedures.recovery import as_placed, wherever_pieces_may_be
from chessbot.robots.procedures.scanning import safe_rest, sensor_fault
from chessbot.robots.procedures.survey import Survey
from chessbot.robots.records import Doubt
from chessbot.robots.robot import Robot

_WELL_WITHIN = 0.3  # of a square's width from its centre


class Census(NamedTuple):
    survey: Survey
    found: dict[int, Point]  # something on the way of each loose piece, which is probably it
    missing: list[int]  # the pieces of which there is no sign
    extra: list[Point]  # where something stands that the layout does not have
    fault: str | None  # of the sensor

    def found_on_squares(self, machine: Machine) -> dict[chess.Square, int]:
        """Those of the found pieces that stand well within a square."""
        return {
            square: piece
            for piece, at in self.found.items()
            if (square := machine.square_at(at)) is not None
            and math.dist(at, machine.squares[square]) < _WELL_WITHIN * machine.square_mm
        }


def take_census(robot: Robot) -> Procedure[Census]:
    machine, layout, loose = robot.machine, robot.state.layout, _loose(robot)
    known = [piece for index, piece in enumerate(layout) if index not in loose]
    avoid = wherever_pieces_may_be(robot.state)
    found: dict[int, Point] = {}
    sighted: list[Piece] = []
    for index, doubt in loose.items():
        start, end = doubt.path[0][:2], doubt.path[-1][:2]
        rest, guesses = safe_rest(machine, end, avoid), [end]
        if len(doubt.path) > 1:
            guesses = (yield from guesses_along(machine, doubt.path, known + sighted, rest)) or [
                end
            ]
        for guess in guesses:
            base = yield from locate(machine, guess, radii_of_any(machine), known + sighted, rest)
            if base:
                sighted.append(Piece(layout[index].symbol, as_placed(machine, base.at, start, end)))
                found.setdefault(index, sighted[-1].at)

    survey = Survey(robot, loose, sighted)
    yield from survey.look_everywhere()
    covered, expected = survey.seen.covered, chess.SquareSet(survey.standing).mask
    missing = [survey.standing[square] for square in chess.SquareSet(expected & ~covered)]
    missing += [index for index in loose if index not in found]
    extra = [survey.roughly_at(square) for square in chess.SquareSet(covered & ~expected)]
    extra += [at for _, at in sighted if at not in found.values()]
    fault = None
    if covered in (0, chess.BB_ALL) and not sighted:
        rest = safe_rest(machine, survey.sensor, avoid)
        fault = yield from sensor_fault(machine, survey.sensor, [at for _, at in layout], rest)
    return Census(survey, found, missing, extra, fault)


def way_of(robot: Robot, piece: int) -> Doubt:
    """Where this piece may be, as far as the robot's own doings go."""
    doubts = (doubt for doubt in robot.state.doubts if doubt.piece == piece)
    return next(doubts, Doubt.near(piece, robot.state.layout[piece].at))


def _loose(robot: Robot) -> dict[int, Doubt]:
    """The pieces whose carry was cut short, and those on the board but not on a square's centre."""
    machine, loose = robot.machine, {}
    for index, (_, at) in enumerate(robot.state.layout):
        way = way_of(robot, index)
        if len(way.path) > 1 or (machine.square_at(at) is not None and at not in machine.squares):
            loose[index] = way
    return loose
