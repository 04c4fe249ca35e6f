"""Keeps the carriage true although its belts may slip, and makes up for a slip that is found.

The motors cannot tell that they have lost steps, and a piece just delivered is as far out as the
carriage is. Only a piece that has long stood still shows the error.
"""

import math
from dataclasses import replace

from chessbot.profile import Point
from chessbot.robots.catalogue import Fault
from chessbot.robots.robot import Robot
from chessbot.robots.state import Doubt, Drift, PieceId

MENDABLE_MM = 3.5
"""The magnet still centres a piece that is this far out."""

_NEGLIGIBLE_MM = 0.3
_PIECES_ON_TRIAL = 14  # until it has moved more since homing, the belts are untried
_WARY_CARRIES = 60  # after a slip
_MOST_FALSE_ALARMS = 4
# Carries between two looks at a piece that has long stood still.
_FEWEST_BLIND, _UNTRIED_BLIND, _MOST_BLIND = 4, 10, 30
_BETWEEN_HOMINGS, _WARY_BETWEEN_HOMINGS = 40, 10  # carries, on a machine that cannot measure


def alarmed(robot: Robot, suspect: PieceId) -> Robot:
    """Either this piece or the carriage is out of place, and homing will tell which."""
    pieces = replace(robot.pieces, suspects=(*robot.pieces.suspects, suspect))
    return robot.having(robot.carriage.lost(), pieces)


def landmark(robot: Robot, near: Point) -> PieceId | None:
    """A piece that has long stood still, if it is time to take bearings from one."""
    machine, pieces, drift = robot.machine, robot.pieces, robot.carriage.drift
    if not machine.sensor.measures:
        return None
    if not drift.suspicious and drift.carries < _blind_carries_allowed(robot):
        return None
    doubted, exact = pieces.doubted, {*machine.squares, *machine.slots}
    recency = {piece: rank for rank, piece in enumerate(pieces.touched, 1)}
    return min(
        (piece.id for piece in pieces.standing if piece.at in exact and piece.id not in doubted),
        key=lambda piece: (recency.get(piece, 0), math.dist(pieces[piece].at, near)),
        default=None,
    )


def is_due_to_home(robot: Robot, between_moves: bool) -> bool:
    """With no sensor to measure a piece, only the limit switches can tell of a slip."""
    kinematics, drift = robot.machine.moves.kinematics, robot.carriage.drift
    if robot.machine.sensor.measures or not kinematics.axes:
        return False
    allowed = _WARY_BETWEEN_HOMINGS if drift.wary else _BETWEEN_HOMINGS
    return drift.carries >= (allowed if between_moves else 3 * allowed)


def after_homing(robot: Robot, slip_mm: float | None) -> Robot:
    """`slip_mm` is how far out the carriage turned out to be, if the machine can tell."""
    before, drift = robot.pieces, robot.carriage.drift
    pieces = replace(before, touched=(), suspects=())
    if slip_mm is not None and slip_mm <= _NEGLIGIBLE_MM:
        false_alarms = min(drift.false_alarms + bool(before.suspects), _MOST_FALSE_ALARMS)
        carriage = replace(robot.carriage, drift=Drift(wary=drift.wary, false_alarms=false_alarms))
        return robot.having(carriage, pieces.doubting_centres(before.suspects))
    robot = robot.having(replace(robot.carriage, drift=Drift(wary=_WARY_CARRIES)))
    if slip_mm is not None and slip_mm > MENDABLE_MM:
        # The last that it moved come first, and are named to whoever puts things right.
        order = dict.fromkeys([*reversed(before.touched), *pieces.by_id])
        doubts = tuple(Doubt.near(piece, pieces[piece].at) for piece in order)
        return robot.having(replace(pieces, doubts=doubts)).halted(Fault.belt_slipped)
    for piece in before.touched:
        # Believed to be a hair out of place, it is carried back, and the magnet centres it.
        x, y = pieces[piece].at
        pieces = pieces.placed(piece, (round(x - 0.05, 2), y))
    return robot.having(pieces)


def _blind_carries_allowed(robot: Robot) -> int:
    if robot.carriage.drift.wary:
        return _FEWEST_BLIND
    untried = len(robot.pieces.touched) <= _PIECES_ON_TRIAL
    # The fewer the pieces, the sooner has it moved every one that it could pass.
    on_board = sum(robot.machine.square_at(piece.at) is not None for piece in robot.pieces.layout)
    return min(_UNTRIED_BLIND if untried else _MOST_BLIND, 2 * on_board)
