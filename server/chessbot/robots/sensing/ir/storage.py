"""A sweep along the storage, for what hands have put there or taken."""

import math
from collections.abc import Iterator

import numpy as np

from chessbot.planning import Piece
from chessbot.profile import Machine, Point
from chessbot.robots.robot import Robot
from chessbot.robots.sensing.base import Stock
from chessbot.robots.sensing.ir.locating import Base, locate, radii_of_any
from chessbot.robots.sensing.ir.rims import OFF_CENTRE_MM, displacement_mm, radius_range_mm
from chessbot.robots.sensing.ir.scanning import Scan, Stretch, rest_near, scan
from chessbot.robots.state import PieceId
from chessbot.robots.steps import Procedure

_ASIDE_MM = 4.0  # of a row, out on one side and back on the other
_NUDGE_MM = 6.0  # a rim further than this from a piece's own is not counted as that piece's
_BEYOND_REACH_MM = 3.0  # the magnet still draws a piece in from this far outside its travel


def take_stock(robot: Robot) -> Procedure[Stock]:
    machine = robot.machine
    if not machine.slots:
        return Stock([], [], [])
    seen = yield from _sweep(robot)
    stretches = seen.stretches(machine)
    disturbed = [
        each
        for each, piece in robot.pieces.by_id.items()
        if not machine.square_name(piece.at) and not _undisturbed(machine, piece, stretches)
    ]
    places, awkward = yield from _locate_others(robot, seen, disturbed)
    return Stock(disturbed, places, awkward)


def _sweep(robot: Robot) -> Procedure[Scan]:
    whole = None
    for line in _lines(robot.machine):
        seen = yield from scan(robot.machine, line, rest_near(robot, line[-1]), None)
        whole = whole.then(seen) if whole else seen
    assert whole
    return whole


def _lines(machine: Machine) -> Iterator[list[Point]]:
    for side_row in machine.side_rows:
        length_mm = machine.profile.mechanism.travel_mm[side_row.side in ("left", "right")]
        inner_row, outer_row = (
            side_row._replace(across_mm=side_row.across_mm + mm) for mm in (-_ASIDE_MM, _ASIDE_MM)
        )
        yield [inner_row.at(0), inner_row.at(length_mm)]
        yield [outer_row.at(length_mm), outer_row.at(0)]
    for row in machine.board.storage_rows_mm or () if machine.sides is None else ():
        inner, outer = row - _ASIDE_MM, row + _ASIDE_MM
        corners = [(inner, 0.0), (inner, inner), (0.0, inner), (0.0, outer), (outer, outer)]
        corners.append((outer, 0.0))
        yield from (corners[0:2], corners[1:3], corners[3:5], corners[4:6])


def _undisturbed(machine: Machine, piece: Piece, stretches: list[Stretch]) -> bool:
    least_mm, most_mm = radius_range_mm(machine, piece.symbol)
    under = [
        each
        for each in stretches
        if np.linalg.norm(each.points - piece.at, axis=1).min() < least_mm - OFF_CENTRE_MM
    ]
    rims = [rim for each in under for rim in each.rims]
    rims = [rim for rim in rims if math.dist(rim.at, piece.at) < most_mm + _NUDGE_MM]
    return bool(under) and displacement_mm(machine, piece, rims) < OFF_CENTRE_MM


def _locate_others(
    robot: Robot, seen: Scan, disturbed: list[PieceId]
) -> Procedure[tuple[list[Point], list[Point]]]:
    """The centres of all but the undisturbed pieces, and where any stand that it cannot fetch."""
    machine, pieces = robot.machine, robot.pieces
    known = pieces.other_than(disturbed)
    stretches = sorted(seen.stretches(machine, known), key=lambda each: -len(each.points))
    guesses = [each.middle for each in stretches if not machine.square_name(each.middle)]
    off_the_rows = [pieces[each].at for each in disturbed if pieces[each].at not in machine.slots]
    awkward = []
    bases: list[Base] = []
    for guess in guesses + off_the_rows:
        if any(math.dist(guess, base.at) < base.radius_mm + _ASIDE_MM for base in bases):
            continue
        rest = rest_near(robot, guess)
        base = yield from locate(machine, guess, radii_of_any(machine), known, rest)
        if base and all(math.dist(base.at, each.at) > each.radius_mm for each in bases):
            bases.append(base)
            if math.dist(base.at, machine.within_reach(base.at)) > _BEYOND_REACH_MM:
                awkward.append(base.at)
        elif not base and guess in guesses:
            awkward.append(guess)
    return [machine.within_reach(base.at) for base in bases if base.at not in awkward], awkward
