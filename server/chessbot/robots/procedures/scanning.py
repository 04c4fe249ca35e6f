"""Finding pieces with the IR sensor. Points here are the sensor's, not the carriage's."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
import scipy

from chessbot.planning.geometry import Floats
from chessbot.profile import Machine, Point
from chessbot.robots.procedures import Procedure
from chessbot.robots.protocol import Finding, Order

CAREFUL_MM_S = 110.0
_ON_RIM_MM = 1.2


class Edge(NamedTuple):
    """Where the sensor crossed the rim of a base, give or take the blur."""

    at: Point
    blur_mm: float


class Scan(NamedTuple):
    start: Point
    end: Point
    starts_covered: bool
    edges: list[Edge]

    def spans(self) -> list[tuple[Point, Point]]:
        """The stretches under a base."""
        points = [self.start] * self.starts_covered + [edge.at for edge in self.edges] + [self.end]
        return list(zip(points[::2], points[1::2], strict=False))


def read_edges(machine: Machine, finding: Finding) -> list[Edge]:
    triples = zip(finding[1::3], finding[2::3], finding[3::3], strict=False)
    return [Edge(machine.moves.sight.sensor_at((x, y)), blur) for x, y, blur in triples]


def scan(
    machine: Machine,
    path: Sequence[Sequence[float]],
    rest: Point,
    speed_mm_s: float | None = CAREFUL_MM_S,
) -> Procedure[Scan]:
    """Take the sensor along this path, or as near to it as the travel allows."""
    sight = machine.moves.sight
    route = tuple(
        (*machine.within_reach(sight.carriage_for(point)), point[2] if len(point) > 2 else 0.0)
        for point in path
    )
    finding = yield Order(kind="scan", path=route, speed_mm_s=speed_mm_s, rest=rest)
    start, end = sight.sensor_at(route[0]), sight.sensor_at(route[-1])
    return Scan(start, end, bool(finding and finding[0]), read_edges(machine, finding))


def safe_rest(machine: Machine, near: Point, avoid: Sequence[Point]) -> Point:
    """The nearest corner between four squares that is well clear of these points."""
    squares = machine.squares
    corners = [
        ((squares[at][0] + squares[at + 9][0]) / 2, (squares[at][1] + squares[at + 9][1]) / 2)
        for at in range(55)
        if at % 8 < 7
    ]
    wanted_mm = 2.5 * machine.profile.magnet.pull_mm

    def rank(corner: Point) -> tuple[float, float]:
        room_mm = min((math.dist(corner, point) for point in avoid), default=wanted_mm)
        return -min(room_mm, wanted_mm), math.dist(corner, near)

    x, y = min(corners, key=rank)
    return round(x, 2), round(y, 2)


def sensor_fault(
    machine: Machine, near: Point, pieces: Sequence[Point], rest: Point
) -> Procedure[str | None]:
    """Try the sensor on the nearest few of these pieces. Returns a fault's code if it sees none."""
    arm, covered = machine.profile.pieces.widest_mm, False
    for x, y in sorted(pieces, key=lambda at: math.dist(at, near))[:3]:
        seen = yield from scan(machine, [(x - arm, y - arm / 2), (x, y)], rest)
        if seen.edges:
            return None
        covered = seen.starts_covered
    return "sensor_blinded" if covered else "sensor_dead"


def unexplained(machine: Machine, edges: list[Edge], others: Sequence[Point]) -> list[Edge]:
    radius = machine.profile.pieces.widest_mm / 2
    return [
        edge
        for edge in edges
        if all(math.dist(edge.at, other) > radius + 0.6 + edge.blur_mm for other in others)
    ]


def find(
    machine: Machine, path: Sequence[Sequence[float]], others: Sequence[Point], rest: Point
) -> Procedure[Point | None]:
    """The centre of the one piece along this path, or near its last point."""
    guess = path[-1][0], path[-1][1]
    if len(path) > 1 and (spans := (yield from scan(machine, path[::-1], rest)).spans()):
        start, end = max(spans, key=lambda span: math.dist(*span))
        guess = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    step = machine.profile.pieces.widest_mm / 4
    # At the edge of the travel, or against a neighbour, one cross can miss a rim.
    for dx, dy in ((0.0, 0.0), (step, -step), (-step, step)):
        if found := (yield from centre_near(machine, (guess[0] + dx, guess[1] + dy), others, rest)):
            return found
    return None


def centre_near(
    machine: Machine, guess: Point, others: Sequence[Point], rest: Point
) -> Procedure[Point | None]:
    """The centre of a piece that is within about its radius of the guess, by a cross through it."""
    (x, y), arm = guess, machine.profile.pieces.widest_mm + 1
    cross = [(x - arm, y), (x + arm, y), (x, y + arm), (x, y - arm)]
    edges = unexplained(machine, (yield from scan(machine, cross, rest)).edges, others)
    return _fit_circle(edges, machine.profile.pieces.widest_mm / 2, guess)


def _fit_circle(edges: list[Edge], radius: float, guess: Point) -> Point | None:
    """Of the circles through two edges, refine the one on which most of the others lie."""
    points = np.array([edge.at for edge in edges]).reshape(-1, 2)
    blurs = np.array([edge.blur_mm for edge in edges])
    candidates = []
    for a, b in combinations(points, 2):
        chord = float(np.linalg.norm(b - a))
        if 1 < chord < 2 * (radius + _ON_RIM_MM):
            across = (b - a)[::-1] * (1, -1) / chord * math.sqrt(max(0, radius**2 - chord**2 / 4))
            candidates += [(a + b) / 2 + across, (a + b) / 2 - across]
    best: tuple[int, float, Point] | None = None
    for centre in candidates:
        on_rim = np.abs(np.linalg.norm(points - centre, axis=1) - radius) < _ON_RIM_MM + blurs
        off_mm = math.dist(centre, guess)
        score = int(on_rim.sum()), -off_mm
        if score[0] >= 3 and off_mm < 1.4 * radius and (best is None or score > best[:2]):
            best, chosen = (*score, (centre[0], centre[1])), on_rim
    if best is None:
        return None
    rim, weights = points[chosen], 1 / (0.15 + blurs[chosen])

    def misses(centre: Floats) -> Floats:
        return np.asarray((np.linalg.norm(rim - centre, axis=1) - radius) * weights)

    fit = scipy.optimize.least_squares(misses, best[2])
    return round(float(fit.x[0]), 2), round(float(fit.x[1]), 2)
