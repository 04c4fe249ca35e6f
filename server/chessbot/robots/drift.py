"""Notices a slipped belt from the pieces that the sensor passes under, and makes up for it.

The motors cannot tell that they have lost steps, and a piece just delivered is as far out as the
carriage is. But the carriage passes under other pieces on most trips, and the middle of the chord
across each base says where that piece seems to be, whatever the width of the base. One chord is
too noisy to act on, so the latest few are weighed together.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from chessbot.planning import Piece
from chessbot.planning.layout import Waypoint
from chessbot.profile import Machine, Point
from chessbot.robots.protocol import Finding, Order
from chessbot.robots.records import Doubt, Sighting
from chessbot.robots.rims import Edge, displacement_mm, radius_range_mm, read_edges, stray_rims
from chessbot.robots.state import RobotState
from chessbot_firmware.motion.lookahead import towards

_PLACING_ERROR_MM = 0.2  # standard errors: of where the robot leaves a piece,
_EDGE_ERROR_MM = 0.2  # and of where the sensor finds a rim, besides the blur
_USUAL_SLIP_MM = 1.0
_SUSPICION, _ALARM = 2.3, 4.0  # standard errors
_SIGHTINGS_KEPT = 10
_SHORTEST_CHORD_MM = 8
_NEGLIGIBLE_MM = 0.3
_MENDABLE_MM = 3.5  # the magnet still centres a piece that is this far out
_JUST_MOVED, _LATELY_MOVED = 4, 10  # pieces. They may be as far out as the carriage is
_PIECES_ON_TRIAL = 14  # until it has moved more since homing, the belts are untried
_WARY_CARRIES = 60  # after a slip
# Carries between two looks at a piece that has long stood still.
_FEWEST_BLIND, _UNTRIED_BLIND, _MOST_BLIND = 4, 10, 30


def sighting(machine: Machine, piece: Point) -> tuple[Waypoint, ...]:
    """A way to under this piece that takes the sensor across it, for when there is time."""
    beyond_mm = machine.profile.pieces.widest_mm / 2 + _MENDABLE_MM + 1
    beyond = towards(piece, machine.moves.sight.sensor_at(piece), -beyond_mm)
    return (*machine.within_reach(machine.moves.sight.carriage_for(beyond)), 0.0), (*piece, 0.0)


def after_trip(machine: Machine, state: RobotState, order: Order, finding: Finding) -> RobotState:
    """Have the robot home again if the pieces that it has passed seem out of place."""
    edges, drift = read_edges(machine, finding), state.drift
    if order.kind == "carry" and finding:
        drift = replace(drift, carries=drift.carries + 1, wary=max(0, drift.wary - 1))
    saw_nothing = order.kind == "park" and len(order.path) > 1 and finding and not edges
    if saw_nothing or stray_rims(machine, state.layout, edges, _MENDABLE_MM):
        return replace(state, homed=False, board_unsure=True)
    for rims in list(pairwise(edges))[int(any(finding[:1])) :: 2]:
        index, piece = min(
            enumerate(state.layout), key=lambda each: displacement_mm(machine, each[1], rims)
        )
        if index in drift.touched[-_JUST_MOVED:] or not (new := _sighted(machine, piece, *rims)):
            continue
        # Sightings of one piece share its error, so only two of them count.
        outdated = [each for each in drift.sightings if each.place == new.place][:-1]
        kept = [each for each in drift.sightings if each not in outdated]
        carries = drift.carries if drift.wary or index in drift.touched[-_LATELY_MOVED:] else 0
        drift = replace(drift, sightings=(*kept, new)[-_SIGHTINGS_KEPT:], carries=carries)
        if _strength(drift.sightings) > _ALARM * tolerance(state):
            return alarmed(replace(state, drift=drift), index)
    state = replace(state, drift=drift)
    return (
        suspicious(state) if _strength(drift.sightings) > _SUSPICION * tolerance(state) else state
    )


def after_survey(
    machine: Machine, state: RobotState, chords: Sequence[tuple[int, Edge, Edge]]
) -> RobotState:
    """Each chord is across the piece of this index. A hand may be to blame, so it only suspects."""
    sighted = (_sighted(machine, state.layout[index], *rims) for index, *rims in chords)
    sightings = tuple(each for each in sighted if each)
    return suspicious(state) if _strength(sightings) > _ALARM * tolerance(state) else state


def after_touching(state: RobotState, piece: int) -> RobotState:
    touched = (*(each for each in state.drift.touched if each != piece), piece)
    return replace(state, drift=replace(state.drift, touched=touched))


def tolerance(state: RobotState) -> float:
    """Rises from 1 on a machine that is rougher than it is taken for."""
    return 1 + state.drift.false_alarms / 2


def alarmed(state: RobotState, suspect: int) -> RobotState:
    drift = replace(state.drift, suspects=(*state.drift.suspects, suspect))
    return replace(state, homed=False, drift=drift)


def suspicious(state: RobotState) -> RobotState:
    """Pieces seem out of place. Before it moves them, it must know that it is not out itself."""
    return replace(state, drift=replace(state.drift, carries=_MOST_BLIND))


def landmark(machine: Machine, state: RobotState) -> int | None:
    """A piece that has long stood still, if the robot has passed none for too long."""
    drift = state.drift
    if drift.carries < _blind_carries_allowed(machine, state):
        return None
    doubted, exact = {doubt.piece for doubt in state.doubts}, {*machine.squares, *machine.slots}
    recency = {piece: rank for rank, piece in enumerate(drift.touched, 1)}
    return min(
        (at for at, piece in enumerate(state.layout) if piece.at in exact and at not in doubted),
        key=lambda at: (recency.get(at, 0), math.dist(state.layout[at].at, state.carriage)),
        default=None,
    )


def reassured(state: RobotState) -> RobotState:
    return replace(state, drift=replace(state.drift, carries=0, sightings=()))


def after_homing(state: RobotState, slip_mm: float | None) -> RobotState:
    """`slip_mm` is how far out the carriage turned out to be, if the machine can tell."""
    drift, slipped = state.drift, slip_mm is None or slip_mm > _NEGLIGIBLE_MM
    state = replace(
        state,
        drift=replace(
            drift,
            touched=(),
            suspects=(),
            sightings=(),
            carries=0,
            wary=_WARY_CARRIES if slipped else drift.wary,
            false_alarms=0 if slipped else min(drift.false_alarms + bool(drift.suspects), 4),
        ),
    )
    if slip_mm and slip_mm > _MENDABLE_MM:
        # The last that it moved come first, and are named to whoever puts things right.
        order = dict.fromkeys([*reversed(drift.touched), *range(len(state.layout))])
        doubts = (Doubt.near(index, state.layout[index].at) for index in order)
        return replace(state, doubts=tuple(doubts), fault=state.fault or "belt_slipped")
    if not slipped:
        return state.doubting(*(Doubt.near(at, state.layout[at].at) for at in drift.suspects))
    for index in drift.touched:
        # Believed to be a hair out of place, it is carried back, and the magnet centres it.
        x, y = state.layout[index].at
        state = state.placed(index, (round(x - 0.05, 2), y))
    return state


def _blind_carries_allowed(machine: Machine, state: RobotState) -> int:
    if state.drift.wary:
        return _FEWEST_BLIND
    untried = len(state.drift.touched) <= _PIECES_ON_TRIAL
    # The fewer the pieces, the sooner has it moved every one that it could pass.
    on_board = sum(machine.square_at(piece.at) is not None for piece in state.layout)
    return min(_UNTRIED_BLIND if untried else _MOST_BLIND, 2 * on_board)


def _sighted(machine: Machine, piece: Piece, first: Edge, last: Edge) -> Sighting | None:
    """The centre lies on the line that halves the chord at a right angle, also round a bend."""
    if piece.at not in machine.squares and piece.at not in machine.slots:
        return None  # it has yet to be centred
    a, b, radius_mm = (
        complex(*first.at),
        complex(*last.at),
        radius_range_mm(machine, piece.symbol)[1],
    )
    if (
        abs(b - a) < _SHORTEST_CHORD_MM
        or displacement_mm(machine, piece, (first, last)) > _MENDABLE_MM
    ):
        return None
    direction = (b - a) / abs(b - a)
    off_mm = (((a + b) / 2 - complex(*piece.at)) / direction).real
    # An edge's error may lie across the chord. The shorter that is, the more it counts.
    edges_mm = math.hypot(_EDGE_ERROR_MM + first.blur_mm / 3, _EDGE_ERROR_MM + last.blur_mm / 3)
    error_mm = math.hypot(_PLACING_ERROR_MM, edges_mm * radius_mm / abs(b - a))
    along = round(direction.real, 3), round(direction.imag, 3)
    return Sighting(piece.at, along, round(off_mm, 2), round(error_mm, 2))


def _strength(sightings: tuple[Sighting, ...]) -> float:
    """In standard errors, the slip that best explains all the sightings since some moment."""
    weights, pull, strongest = np.eye(2) / _USUAL_SLIP_MM**2, np.zeros(2), 0.0
    for each in reversed(sightings):
        row = np.array(each.direction) / each.error_mm
        weights, pull = weights + np.outer(row, row), pull + row * each.off_mm / each.error_mm
        strongest = max(strongest, float(pull @ np.linalg.solve(weights, pull)))
    return math.sqrt(strongest)
