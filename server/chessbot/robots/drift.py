"""Notices a slipped belt from the pieces that the sensor passes under, and makes up for it.

The motors cannot tell that they have lost steps, and a piece just delivered is as far out as the
carriage is. But the carriage passes under other pieces on every trip, and the middle of the chord
across each base says where that piece seems to be, whatever the width of the base.
"""

import math
from dataclasses import replace
from itertools import pairwise

from chessbot.planning.layout import Waypoint
from chessbot.profile import Machine, Point
from chessbot.robots.procedures.scanning import read_edges
from chessbot.robots.protocol import Finding, Order
from chessbot.robots.records import Doubt
from chessbot.robots.state import RobotState
from chessbot_firmware.motion.lookahead import towards

_ALARM_MM = 0.55  # beyond the blur. Routes leave 2 mm to spare
_SHORTEST_CHORD_MM = 6
_NEGLIGIBLE_MM = 0.3
_MENDABLE_MM = 3.5  # the magnet still centres a piece that is this far out
_WARY_CARRIES = 10


def sighting(machine: Machine, piece: Point) -> tuple[Waypoint, ...]:
    """A way to under this piece that takes the sensor across it, for when there is time."""
    beyond = towards(piece, machine.moves.sight.sensor_at(piece), -machine.clearance_mm / 2 - 3)
    return (*machine.within_reach(machine.moves.sight.carriage_for(beyond)), 0.0), (*piece, 0.0)


def after_trip(machine: Machine, state: RobotState, order: Order, finding: Finding) -> RobotState:
    """Have the robot home again if it passed a piece that seemed out of place."""
    drift = state.drift
    alarm_mm = _ALARM_MM * (1 + drift.false_alarms / 2)
    edges, radius = read_edges(machine, finding), machine.profile.pieces.widest_mm / 2
    suspects, lost = [], []
    if order.kind == "park" and len(order.path) > 1 and finding and not edges:
        suspects = [at for at, piece in enumerate(state.layout) if piece.at == order.path[-1][:2]]
        lost = [Doubt.near(index, state.layout[index].at) for index in suspects]
    for first, last in list(pairwise(edges))[int(any(finding[:1])) :: 2]:
        chord = math.dist(first.at, last.at)
        if not _SHORTEST_CHORD_MM < chord < 2.1 * radius:
            continue
        index, (_, at) = min(
            enumerate(state.layout),
            key=lambda each: math.dist(each[1].at, first.at) + math.dist(each[1].at, last.at),
        )
        near, far = sorted((math.dist(first.at, at), math.dist(last.at, at)))
        # Round a bend the blur may lie across the chord. The shorter that is, the more it counts.
        blur_mm = (first.blur_mm + last.blur_mm) * radius / chord
        off_mm = (far**2 - near**2) / (2 * chord) - blur_mm
        if off_mm > _MENDABLE_MM or near > radius + _MENDABLE_MM:
            lost += [Doubt.near(index, at)] * (near < 2 * radius)
            suspects.append(index)
        elif off_mm > alarm_mm:
            suspects.append(index)
    overdue = drift.wary and drift.carries >= _WARY_CARRIES
    if not (suspects or overdue):
        return state
    drift = replace(drift, suspects=(*drift.suspects, *suspects))
    return replace(state, homed=False, drift=drift).doubting(*lost)


def after_touching(state: RobotState, piece: int) -> RobotState:
    drift = state.drift
    touched = (*(each for each in drift.touched if each != piece), piece)
    return replace(state, drift=replace(drift, touched=touched, carries=drift.carries + 1))


def after_homing(state: RobotState, slip_mm: float) -> RobotState:
    """`slip_mm` is how far out the carriage turned out to be."""
    drift, slipped = state.drift, slip_mm > _NEGLIGIBLE_MM
    state = replace(
        state,
        drift=replace(
            drift,
            touched=(),
            suspects=(),
            carries=0,
            wary=3 if slipped else max(0, drift.wary - 1),
            false_alarms=0 if slipped else min(drift.false_alarms + bool(drift.suspects), 8),
        ),
    )
    if slip_mm > _MENDABLE_MM:
        # The last that it moved come first, and are named to whoever puts things right.
        order = dict.fromkeys([*reversed(drift.touched), *range(len(state.layout))])
        doubts = (Doubt.near(index, state.layout[index].at) for index in order)
        return replace(state, doubts=tuple(doubts), fault=state.fault or "belt_slipped")
    for index in {*drift.suspects, *(drift.touched if slipped else ())}:
        # Believed to be a hair out of place, it is carried back, and the magnet centres it.
        x, y = state.layout[index].at
        state = state.placed(index, (round(x - 0.05, 2), y))
    return state
