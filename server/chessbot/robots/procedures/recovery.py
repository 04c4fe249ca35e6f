"""Finds a piece that may not be where the layout has it. The planner then does the rest."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from chessbot.profile import Point
from chessbot.robots.procedures import Procedure
from chessbot.robots.procedures.scanning import find, safe_rest, sensor_fault
from chessbot.robots.records import Doubt
from chessbot.robots.robot import Robot

_IN_PLACE_MM = 0.6


def settle_doubt(robot: Robot) -> Procedure[Robot]:
    machine, state = robot.machine, robot.state
    doubt, *later = state.doubts
    doubted = {each.piece for each in state.doubts}
    known = [piece.at for index, piece in enumerate(state.layout) if index not in doubted]
    end = doubt.path[-1][:2]
    rest = safe_rest(machine, end, known + [at for each in state.doubts for at in _along(each)])
    found = yield from find(machine, doubt.path, known, rest)
    if found is None and known and (fault := (yield from sensor_fault(machine, end, known, rest))):
        return robot.with_state(replace(state, fault=fault))
    if found is None:
        # A person is asked to put it at the end of its path, and it is looked for there.
        waiting = Doubt(doubt.piece, doubt.path[-1:])
        state = replace(state.placed(doubt.piece, end), doubts=(waiting, *later))
        return robot.with_state(replace(state, fault="piece_missing"))
    found = machine.within_reach(found)
    ends = [point[:2] for point in (doubt.path[0], doubt.path[-1])]
    found = next((point for point in ends if math.dist(point, found) < _IN_PLACE_MM), found)
    return robot.with_state(replace(state.placed(doubt.piece, found), doubts=tuple(later)))


def _along(doubt: Doubt) -> list[Point]:
    points = [doubt.path[0][:2]]
    for start, end in pairwise(doubt.path):
        count = 2 + int(math.dist(start[:2], end[:2]) / 5)
        points += [(x, y) for x, y in np.linspace(start[:2], end[:2], count).tolist()]
    return points
