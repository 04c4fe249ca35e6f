"""Notices a slipped belt from the pieces that the sensor passes under.

The carriage passes under other pieces on most trips, and the middle of the chord across each base
says where that piece seems to be, whatever the width of the base. One chord is too noisy to act
on, so the latest few are weighed together.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from chessbot.planning import Piece
from chessbot.planning.layout import Waypoint
from chessbot.profile import Machine, Point
from chessbot.robots.drift import MENDABLE_MM, alarmed
from chessbot.robots.findings import Edges
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.sensing.ir.rims import (
    Edge,
    displacement_mm,
    radius_range_mm,
    read_edges,
    stray_rims,
)
from chessbot.robots.state import Sighting
from chessbot_firmware.motion.lookahead import towards

_PLACING_ERROR_MM = 0.2  # the standard error of where the robot leaves a piece
_EDGE_ERROR_MM = 0.2  # that of where the sensor finds a rim, besides the blur
_USUAL_SLIP_MM = 1.0
_SUSPICION, _ALARM = 2.3, 4.0  # standard errors
_SIGHTINGS_KEPT = 10
_SHORTEST_CHORD_MM = 8
_JUST_MOVED, _LATELY_MOVED = 4, 10  # pieces. They may be as far out as the carriage is

Chord = tuple[Piece, Edge, Edge]


def way_across(machine: Machine, piece: Point) -> tuple[Waypoint, ...]:
    """A way to under this piece that takes the sensor across it."""
    beyond_mm = machine.profile.pieces.widest_mm / 2 + MENDABLE_MM + 1
    beyond = towards(piece, machine.moves.sight.sensor_at(piece), -beyond_mm)
    return (*machine.within_reach(machine.moves.sight.carriage_for(beyond)), 0.0), (*piece, 0.0)


def after_trip(robot: Robot, order: Order, passed: Edges | None) -> Robot:
    """Have the robot home again if the pieces that it has passed seem out of place."""
    machine, pieces, drift = robot.machine, robot.pieces, robot.carriage.drift
    edges = read_edges(machine, passed) if passed else []
    saw_nothing = order.kind == "park" and len(order.path) > 1 and passed and not edges
    if saw_nothing or stray_rims(machine, pieces.layout, edges, MENDABLE_MM):
        return robot.having(robot.carriage.lost(), pieces.doubting_board())
    if order.kind == "carry" and passed:
        drift = replace(drift, carries=drift.carries + 1, wary=max(0, drift.wary - 1))
    first_entry = 1 if passed and passed.began_covered else 0
    for rims in list(pairwise(edges))[first_entry::2]:
        piece = min(pieces.by_id, key=lambda each: displacement_mm(machine, pieces[each], rims))
        new = _sighted(machine, pieces[piece], *rims)
        if piece in pieces.touched[-_JUST_MOVED:] or not new:
            continue
        # Sightings of one piece share its error, so only two of them count.
        outdated = [each for each in drift.sightings if each.place == new.place][:-1]
        kept = [each for each in drift.sightings if each not in outdated]
        carries = drift.carries if drift.wary or piece in pieces.touched[-_LATELY_MOVED:] else 0
        drift = replace(drift, sightings=(*kept, new)[-_SIGHTINGS_KEPT:], carries=carries)
        if _strength(drift.sightings) > _ALARM * drift.tolerance:
            return alarmed(robot.having(replace(robot.carriage, drift=drift)), piece)
    carriage = replace(robot.carriage, drift=drift)
    doubtful = _strength(drift.sightings) > _SUSPICION * drift.tolerance
    return robot.having(carriage.suspicious() if doubtful else carriage)


def is_suggested_by(robot: Robot, chords: Sequence[Chord]) -> bool:
    sighted = (_sighted(robot.machine, *chord) for chord in chords)
    sightings = tuple(each for each in sighted if each)
    return _strength(sightings) > _ALARM * robot.carriage.drift.tolerance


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
        or displacement_mm(machine, piece, (first, last)) > MENDABLE_MM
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
