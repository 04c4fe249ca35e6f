"""A look at the whole board, and how what it finds differs from what the server believes."""

import math
from typing import NamedTuple

import chess

from chessbot.planning import Piece
from chessbot.profile import Machine, Point
from chessbot.robots.catalogue import Fault
from chessbot.robots.robot import Robot
from chessbot.robots.sensing import sensing_of
from chessbot.robots.sensing.base import Survey
from chessbot.robots.state import PieceId
from chessbot.robots.steps import Procedure

_WELL_WITHIN = 0.3  # of a square's width from its centre


class Census(NamedTuple):
    survey: Survey
    found: dict[PieceId, Point]  # something on the way of each loose piece, which is probably it
    missing: list[PieceId]  # the pieces of which there is no sign
    extra: list[Point]  # where something stands that the server does not know of
    fault: Fault | None  # of the sensor

    def found_on_squares(self, machine: Machine) -> dict[chess.Square, PieceId]:
        """Those of the found pieces that stand well within a square."""
        return {
            square: piece
            for piece, at in self.found.items()
            if (square := machine.square_at(at)) is not None
            and math.dist(at, machine.squares[square]) < _WELL_WITHIN * machine.square_mm
        }


def take_census(robot: Robot) -> Procedure[Census]:
    pieces, sensing = robot.pieces, sensing_of(robot)
    loose = [piece for piece in pieces.by_id if _is_loose(robot, piece)]
    found: dict[PieceId, Point] = {}
    sighted: list[Piece] = []
    for piece in loose:
        known = pieces.other_than(loose) + sighted
        for at in (yield from sensing.find_all(pieces.way_of(piece), known)):
            sighted.append(Piece(pieces[piece].symbol, at))
            found.setdefault(piece, at)

    survey = sensing.survey(loose, sighted)
    fault = yield from survey.look_everywhere()
    covered, expected = survey.seen.covered, chess.SquareSet(survey.standing).mask
    missing = [survey.standing[square] for square in chess.SquareSet(expected & ~covered)]
    missing += [piece for piece in loose if piece not in found]
    extra = [survey.roughly_at(square) for square in chess.SquareSet(covered & ~expected)]
    extra += [at for _, at in sighted if at not in found.values()]
    return Census(survey, found, missing, extra, fault)


def _is_loose(robot: Robot, piece: PieceId) -> bool:
    """Whether its carry was cut short, or it is on the board but not on a square's centre."""
    machine, at = robot.machine, robot.pieces[piece].at
    off_centre = machine.square_at(at) is not None and at not in machine.squares
    return off_centre or robot.pieces.way_of(piece).cut_short
