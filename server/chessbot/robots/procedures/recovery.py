"""Finds a piece that may not be where the layout has it, or a carriage that may not be."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from chessbot.profile import Machine, Point
from chessbot.robots import drift
from chessbot.robots.procedures import Procedure
from chessbot.robots.procedures.locating import guesses_along, locate
from chessbot.robots.procedures.scanning import safe_rest, sensor_fault
from chessbot.robots.records import Doubt
from chessbot.robots.rims import radius_range_mm
from chessbot.robots.robot import Robot
from chessbot.robots.state import RobotState

_IN_PLACE_MM = 0.6


def settle_doubt(robot: Robot) -> Procedure[Robot]:
    machine, state = robot.machine, robot.state
    doubt, *later = state.doubts
    doubted = {each.piece for each in state.doubts}
    known = [piece for index, piece in enumerate(state.layout) if index not in doubted]
    guess = end = doubt.path[-1][:2]
    rest = safe_rest(machine, end, wherever_pieces_may_be(state))
    if len(doubt.path) > 1:
        guess = [*(yield from guesses_along(machine, doubt.path, known, rest)), end][0]
    radii = radius_range_mm(machine, state.layout[doubt.piece].symbol)
    if base := (yield from locate(machine, guess, radii, known, rest)):
        found = as_placed(machine, base.at, doubt.path[0][:2], end)
        state = drift.after_touching(state.placed(doubt.piece, found), doubt.piece)
        return robot.with_state(replace(state, doubts=tuple(later)))
    if known and (fault := (yield from sensor_fault(machine, end, [at for _, at in known], rest))):
        return robot.with_state(replace(state, fault=fault))
    # A person is asked to put it at the end of its path, and it is looked for there.
    waiting = Doubt(doubt.piece, doubt.path[-1:])
    state = replace(state.placed(doubt.piece, end), doubts=(waiting, *later))
    return robot.with_state(replace(state, fault="piece_missing"))


def take_bearings(robot: Robot) -> Procedure[Robot]:
    """Measure a piece that has long stood still. If that seems out of place, the carriage is."""
    machine, state = robot.machine, robot.state
    index = drift.landmark(machine, replace(state, carriage=state.origin))
    assert index is not None
    symbol, at = state.layout[index]
    others = state.layout[:index] + state.layout[index + 1 :]
    rest = safe_rest(machine, at, wherever_pieces_may_be(state))
    base = yield from locate(machine, at, radius_range_mm(machine, symbol), others, rest)
    if not base:
        return robot.with_state(replace(drift.reassured(state), homed=False, board_unsure=True))
    in_place = math.dist(base.at, at) < max(_IN_PLACE_MM, 2 * base.error_mm) * drift.tolerance(
        state
    )
    return robot.with_state(drift.reassured(state) if in_place else drift.alarmed(state, index))


def as_placed(machine: Machine, found: Point, *places: Point) -> Point:
    """One of these places, if the piece is as near to it as the sensor can tell."""
    found = machine.within_reach(found)
    return next((place for place in places if math.dist(place, found) < _IN_PLACE_MM), found)


def wherever_pieces_may_be(state: RobotState) -> list[Point]:
    points = [piece.at for piece in state.layout]
    for start, end in (leg for doubt in state.doubts for leg in pairwise(doubt.path)):
        count = 2 + int(math.dist(start[:2], end[:2]) / 5)
        points += [(x, y) for x, y in np.linspace(start[:2], end[:2], count).tolist()]
    return points
