"""Finds a piece that may not be where the layout has it. The planner then does the rest."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from chessbot.profile import Machine, Point
from chessbot.robots.procedures import Procedure
from chessbot.robots.procedures.scanning import centre_near, safe_rest, scan
from chessbot.robots.state import Doubt, RobotState

_IN_PLACE_MM = 0.6


def settle_doubt(machine: Machine, state: RobotState) -> Procedure[RobotState]:
    doubt, *later = state.doubts
    doubted = {each.piece for each in state.doubts}
    known = [piece.at for index, piece in enumerate(state.layout) if index not in doubted]
    end = doubt.path[-1][:2]
    rest = safe_rest(machine, end, known + [at for each in state.doubts for at in _along(each)])
    found = yield from _find(machine, doubt, known, rest)
    if found is None:
        # A person is asked to put it at the end of its path, and it is looked for there.
        waiting = Doubt(doubt.piece, doubt.path[-1:])
        return replace(
            state.placed(doubt.piece, end), doubts=(waiting, *later), fault="piece_missing"
        )
    ends = [point[:2] for point in (doubt.path[0], doubt.path[-1])]
    found = next((point for point in ends if math.dist(point, found) < _IN_PLACE_MM), found)
    return replace(state.placed(doubt.piece, found), doubts=tuple(later))


def _find(
    machine: Machine, doubt: Doubt, known: list[Point], rest: Point
) -> Procedure[Point | None]:
    guess = doubt.path[-1][:2]
    if len(doubt.path) > 1:
        # The path was planned clear of every other piece, so whatever is on it is this one.
        spans = (yield from scan(machine, doubt.path[::-1], rest)).spans()
        if spans:
            start, end = max(spans, key=lambda span: math.dist(*span))
            guess = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    found = yield from centre_near(machine, guess, known, rest)
    if found is None:  # at the edge of the travel, or against a neighbour, a cross can miss a rim
        step = machine.profile.pieces.base_mm / 4
        for dx, dy in ((step, -step), (-step, step)):
            found = found or (
                yield from centre_near(machine, (guess[0] + dx, guess[1] + dy), known, rest)
            )
    return found and machine.within_reach(found)


def _along(doubt: Doubt) -> list[Point]:
    points = [doubt.path[0][:2]]
    for start, end in pairwise(doubt.path):
        count = 2 + int(math.dist(start[:2], end[:2]) / 5)
        points += [(x, y) for x, y in np.linspace(start[:2], end[:2], count).tolist()]
    return points
