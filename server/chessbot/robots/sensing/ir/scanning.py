"""Taking the IR sensor along a path. Points here are the sensor's, not the carriage's."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chessbot.planning import Piece
from chessbot.planning.geometry import Floats
from chessbot.planning.layout import Waypoint
from chessbot.profile import Machine, Point
from chessbot.robots.catalogue import Fault
from chessbot.robots.findings import Edges
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.sensing.ir.rims import (
    CHATTER_MM,
    Edge,
    radius_range_mm,
    read_blips,
    read_edges,
)
from chessbot.robots.steps import Procedure, perform

CAREFUL_MM_S = 110.0
_MOST_SWING_MM = 0.7  # an arm turns its sensor, which so leaves the line that the magnet keeps to
_SHORTEST_SPLIT_MM = 40
_REVERSAL_RAD = math.radians(150)  # it would leave a base where it came in, which is like chatter
_MOST_POINTS = 12  # in one order, for the firmware's heap


class Stretch(NamedTuple):
    """A part of the sensor's track that lay under a base, or under several that touch."""

    points: Floats
    rims: list[Edge]  # fewer than two at the ends of the track

    @property
    def middle(self) -> Point:
        x, y = self.points[len(self.points) // 2].tolist()
        return x, y


class Scan(NamedTuple):
    track: Floats  # a point for about every millimetre
    covered: NDArray[np.bool_]  # at each of those
    edges: list[Edge]
    blips: list[Point]

    def then(self, later: "Scan") -> "Scan":
        return Scan(
            np.vstack([self.track, later.track]),
            np.r_[self.covered, later.covered],
            self.edges + later.edges,
            self.blips + later.blips,
        )

    def stretches(
        self, machine: Machine, known: Sequence[Piece] = (), play_mm: float = 1.0
    ) -> list[Stretch]:
        """What was covered, apart from within `play_mm` of the widest that known pieces may be."""
        covered = self.covered.copy()
        for symbol, at in known:
            reach_mm = radius_range_mm(machine, symbol)[1] + play_mm
            covered &= np.linalg.norm(self.track - at, axis=1) > reach_mm
        stretches = []
        for start, end in np.flatnonzero(np.diff(covered, prepend=0, append=0)).reshape(-1, 2):
            points = self.track[start:end]
            rims = [
                edge
                for edge in self.edges
                if np.linalg.norm(points[[0, -1]] - edge.at, axis=1).min() < CHATTER_MM
            ]
            cut_short = self.covered[max(0, start - 1) : end + 1].sum() > len(points)
            if not cut_short or len(points) > CHATTER_MM + sum(edge.blur_mm for edge in rims):
                stretches.append(Stretch(points, rims))
        return stretches


def scan(
    machine: Machine,
    path: Sequence[Sequence[float]],
    rest: Point,
    speed_mm_s: float | None = CAREFUL_MM_S,
) -> Procedure[Scan]:
    """Take the sensor along this path, or as near to it as the travel allows."""
    whole = None
    for route in _in_parts(_route(machine, path)):
        order = Order(kind="scan", path=route, speed_mm_s=speed_mm_s, rest=rest)
        finding = yield from perform(order, Edges)
        corners = [machine.moves.sight.sensor_at(point) for point in route]
        edges = read_edges(machine, finding)
        track, covered = _laid_along(corners, finding.began_covered, edges)
        part = Scan(track, covered, edges, read_blips(machine, finding))
        whole = whole.then(part) if whole else part
    assert whole
    return whole


def rest_near(robot: Robot, near: Point, others: Sequence[Piece] = ()) -> Point:
    """Where the magnet may rise: clear of wherever the robot's pieces may be, and of the others."""
    avoid = [piece.at for piece in (*robot.pieces.layout, *others)]
    for start, end in (leg for doubt in robot.pieces.doubts for leg in pairwise(doubt.path)):
        count = 2 + int(math.dist(start[:2], end[:2]) / 5)
        avoid += [(x, y) for x, y in np.linspace(start[:2], end[:2], count).tolist()]
    return safe_rest(robot.machine, near, avoid)


def safe_rest(machine: Machine, near: Point, avoid: Sequence[Point]) -> Point:
    """The nearest corner between four squares that is well clear of these points."""
    squares = np.array(machine.squares).reshape(8, 8, 2)
    corners = ((squares[:-1, :-1] + squares[1:, 1:]) / 2).reshape(-1, 2)
    wanted_mm = 2.5 * machine.profile.magnet.pull_mm
    apart_mm = np.linalg.norm(corners[:, None] - np.array(avoid).reshape(-1, 2), axis=2)
    room_mm = apart_mm.min(axis=1, initial=wanted_mm)
    best = np.lexsort((np.linalg.norm(corners - near, axis=1), -room_mm))[0]
    x, y = corners[best].round(2).tolist()
    return x, y


def sensor_fault(
    machine: Machine, near: Point, pieces: Sequence[Piece], rest: Point
) -> Procedure[Fault | None]:
    """Try the sensor on the nearest few of these pieces. Returns a fault if it sees none."""
    arm, covered = machine.profile.pieces.widest_mm, False
    for _, (x, y) in sorted(pieces, key=lambda piece: math.dist(piece.at, near))[:3]:
        seen = yield from scan(machine, [(x - arm, y - arm / 2), (x, y)], rest)
        if seen.edges:
            return None
        covered = bool(seen.covered.all())
    return Fault.sensor_blinded if covered else Fault.sensor_dead


def _route(machine: Machine, path: Sequence[Sequence[float]]) -> list[Waypoint]:
    """The carriage's way, with enough points on each line to keep the sensor to it."""
    sight = machine.moves.sight

    def between(start: Sequence[float], end: Sequence[float]) -> Iterator[Waypoint]:
        middle = _halfway(start, end)
        straight = _halfway(sight.carriage_for(start), sight.carriage_for(end))
        swing_mm = math.dist(sight.sensor_at(straight), middle)
        if swing_mm > _MOST_SWING_MM and math.dist(start[:2], end[:2]) > _SHORTEST_SPLIT_MM:
            yield from between(start, middle)
            yield (*middle, _SHORTEST_SPLIT_MM)
            yield from between(middle, end)

    points = [path[0]]
    for start, end in pairwise(path):
        points += [*between(start, end), end]
    route: list[Waypoint] = []
    for point in points:
        at = machine.within_reach(sight.carriage_for(point))
        if not route or at != route[-1][:2]:
            route.append((*at, point[2] if len(point) > 2 else 0.0))
    return route


def _halfway(a: Sequence[float], b: Sequence[float]) -> Point:
    return (a[0] + b[0]) / 2, (a[1] + b[1]) / 2


def _in_parts(route: list[Waypoint]) -> Iterator[tuple[Waypoint, ...]]:
    part = route[:2]
    for point in route[2:]:
        before, corner, after = (complex(x, y) for x, y, _ in (*part[-2:], point))
        turn_rad = abs(cmath.phase((after - corner) / (corner - before)))
        if turn_rad > _REVERSAL_RAD or len(part) == _MOST_POINTS:
            yield tuple(part)
            part = part[-1:]
        part.append(point)
    yield tuple(part)


def _laid_along(
    corners: list[Point], starts_covered: bool, edges: list[Edge]
) -> tuple[Floats, NDArray[np.bool_]]:
    """Put each edge at its place on the track. A track may cross itself, but edges are in order."""
    lines = (np.linspace(a, b, 2 + int(math.dist(a, b)))[1:] for a, b in pairwise(corners))
    track = np.vstack([corners[0], *lines])
    misfits = [np.zeros(len(track))]  # of the edges so far, with the last at each point
    for edge in edges:
        misfits.append(np.minimum.accumulate(misfits[-1]) + np.linalg.norm(track - edge.at, axis=1))
    changes, last = np.zeros(len(track), dtype=int), len(track)
    for misfit in reversed(misfits[1:]):
        last = int(misfit[: last + 1].argmin())
        changes[last] += 1
    return track, (changes.cumsum() + starts_covered) % 2 == 1
