"""Finds a piece that may not be where the server has it, or a carriage that may not be."""

import math
from dataclasses import replace

from chessbot.robots import drift
from chessbot.robots.catalogue import Fault
from chessbot.robots.robot import Robot
from chessbot.robots.sensing import sensing_of
from chessbot.robots.sensing.base import IN_PLACE_MM, as_placed
from chessbot.robots.state import Doubt
from chessbot.robots.steps import Procedure, at_once


def settle_doubt(robot: Robot) -> Procedure[Robot]:
    pieces, sensing = robot.pieces, sensing_of(robot)
    doubt, *later = pieces.doubts
    known = pieces.other_than(pieces.doubted)
    if found := (yield from sensing.find(doubt, known)):
        at = as_placed(robot.machine, found.at, doubt.path[0][:2], doubt.end)
        return robot.having(pieces.found(doubt.piece, at).touching(at))
    if doubt.end == robot.machine.bin:  # it has fallen in
        return robot.having(pieces.taken_away([doubt.piece]))
    if known and (fault := (yield from sensing.self_test(doubt.end, known))):
        return robot.halted(fault)
    # A person is asked to put it at the end of its path, and it is looked for there.
    doubts = (Doubt(doubt.piece, doubt.path[-1:]), *later)
    pieces = replace(pieces.placed(doubt.piece, doubt.end), doubts=doubts)
    return robot.having(pieces).halted(Fault.piece_missing)


def trust_placing(robot: Robot) -> Procedure[Robot]:
    """With no sensor that could measure them, pieces stand where people were told to put them."""
    return at_once(robot.having(replace(robot.pieces, doubts=())))


def take_bearings(robot: Robot) -> Procedure[Robot]:
    """Measure a piece that has long stood still. If that seems out of place, the carriage is."""
    pieces, carriage, run = robot.pieces, robot.carriage, robot.activity.run
    assert run
    landmark = drift.landmark(robot, run.origin)
    assert landmark is not None
    way = pieces.way_of(landmark)
    found = yield from sensing_of(robot).find(way, pieces.other_than([landmark]))
    if not found:
        return robot.having(carriage.reassured().lost(), pieces.doubting_board())
    allowed_mm = max(IN_PLACE_MM, 2 * found.error_mm) * carriage.drift.tolerance
    if math.dist(found.at, way.end) < allowed_mm:
        return robot.having(carriage.reassured())
    return drift.alarmed(robot, landmark)
