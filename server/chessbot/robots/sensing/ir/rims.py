"""What the places where the sensor's reading changed say about the pieces."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from chessbot.planning import Piece
from chessbot.profile import Machine, Point
from chessbot.robots.findings import Edges
from chessbot.robots.sensing.base import RIM_ERROR_MM

CHATTER_MM = 3.0
"""Changes nearer together than this are noise, or one rim."""

OFF_CENTRE_MM = 1.3
"""A piece that seems to be this far out may have been handled, and is worth centring."""

_USUAL_BLUR_MM = 0.5


class Edge(NamedTuple):
    """Where the sensor crossed the rim of a base, give or take the blur."""

    at: Point
    blur_mm: float


def read_edges(machine: Machine, finding: Edges) -> list[Edge]:
    """The sensor goes under a base and out again by turns, so chatter is dropped in pairs."""
    return [_merged(cluster) for cluster in _clusters(machine, finding) if len(cluster) % 2]


def read_blips(machine: Machine, finding: Edges) -> list[Point]:
    """Where the reading changed and changed back at once: noise, or a rim that it grazed."""
    return [cluster[0].at for cluster in _clusters(machine, finding) if not len(cluster) % 2]


def radius_range_mm(machine: Machine, symbol: str) -> tuple[float, float]:
    """How far from its centre the sensor may find the rim of this piece."""
    least_mm, most_mm = machine.profile.pieces.width_range_mm(symbol)
    return least_mm / 2 - RIM_ERROR_MM, most_mm / 2 + RIM_ERROR_MM


def displacement_mm(machine: Machine, piece: Piece, rims: Sequence[Edge]) -> float:
    """The least that the piece is from its place, if these are its rims. Its width is not known."""
    if not rims:
        return 0.0
    least_mm, most_mm = radius_range_mm(machine, piece.symbol)
    furthest = max(math.dist(at, piece.at) - blur_mm for at, blur_mm in rims)
    nearest = min(math.dist(at, piece.at) + blur_mm for at, blur_mm in rims)
    return max(0.0, furthest - most_mm, least_mm - nearest, (furthest - nearest) / 2)


def stray_rims(
    machine: Machine, pieces: Sequence[Piece], edges: Sequence[Edge], play_mm: float
) -> list[Edge]:
    """Those that are further than `play_mm` from wherever these pieces may have their rims."""
    return [
        edge
        for edge in edges
        if all(displacement_mm(machine, piece, [edge]) > play_mm for piece in pieces)
    ]


def _clusters(machine: Machine, finding: Edges) -> list[list[Edge]]:
    clusters: list[list[Edge]] = []
    for x, y, blur_mm in finding.changes:
        edge = Edge(machine.moves.sight.sensor_at((x, y)), blur_mm)
        if clusters and _run_together(clusters[-1][-1], edge):
            clusters[-1].append(edge)
        else:
            clusters.append([edge])
    return clusters


def _run_together(first: Edge, second: Edge) -> bool:
    """Bursts on both sides of a pause in the samples look like a small piece, but a blurred one."""
    extra_mm = max(0.0, first.blur_mm + second.blur_mm - 2 * _USUAL_BLUR_MM)
    return math.dist(first.at, second.at) < CHATTER_MM + extra_mm


def _merged(cluster: list[Edge]) -> Edge:
    first, last = cluster[0].at, cluster[-1].at
    blur_mm = max(edge.blur_mm for edge in cluster) + math.dist(first, last) / 2
    return Edge(((first[0] + last[0]) / 2, (first[1] + last[1]) / 2), blur_mm)
