"""The quickest way for one piece through the others.

Each other piece is a disc that the moving centre must stay out of. The shortest path among
discs is made of their common tangents and the arcs between, so it is found exactly by
Dijkstra's algorithm on that graph. A *wheel* is a disc together with a way round it: its radius
is positive for anticlockwise. The start and the goals are wheels of radius zero.
"""

import math
from collections.abc import Mapping
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from chessbot.planning.geometry import Floats, distances_to_path, distances_to_segments
from chessbot.planning.layout import Waypoint
from chessbot.profile import Machine, Point

Indices = NDArray[np.intp]
Path = tuple[Waypoint, ...]

ARC_BULGE_MM = 0.6  # an arc is sent as a polygon, whose corners stand out by less than this
PUSH_S = 2.0  # roughly what it costs to move a piece aside and put it back
_TOUCH_MM = 1e-6
_LINE_S = 1e-3  # of two equally quick routes, take the one with fewer corners


class _Wheels(NamedTuple):
    centres: Floats
    radii: Floats


class _Lines(NamedTuple):
    leave: Indices
    join: Indices
    headings: Floats
    seconds: Floats


def find_route(
    machine: Machine,
    start: Point,
    goals: Mapping[Point, float],
    others: Floats,
    radii_mm: Floats,
    give_mm: float = 0.0,
) -> Path | None:
    """The quickest path to any goal, counting the seconds that each goal costs afterwards.

    It stays `radii_mm` from the others, or cuts up to `give_mm` into those at the price of a push.
    """
    ends = np.array([start, *goals])
    # A piece that was put down too close to another may still leave, if it comes no closer.
    radii = np.linalg.norm(others[:, None] - ends, axis=2).min(axis=1).clip(max=radii_mm)
    radii -= 10 * _TOUCH_MM
    best = min(goals, key=lambda goal: machine.carry_s(start, goal) + goals[goal])
    path: Path | None = ((*start, 0.0), (*best, 0.0))
    # Most pieces are nowhere near the route, so take them in only as routes run into them.
    known = np.zeros(len(others), dtype=bool)
    while path:
        gaps = distances_to_path(np.array(path)[:, :2], others) - radii
        if not (gaps[~known] < ARC_BULGE_MM * (len(path) > 2)).any():
            break
        known |= gaps < machine.square_mm
        path = _search(machine, ends, list(goals.values()), others[known], radii[known], give_mm)
    return path


def _search(
    machine: Machine,
    ends: Floats,
    afterwards_s: list[float],
    discs: Floats,
    radii: Floats,
    give: float,
) -> Path | None:
    wheels = _Wheels(np.vstack([ends, discs, discs]), np.r_[np.zeros(len(ends)), radii, -radii])
    lines = _tangents(machine, wheels, len(ends), discs, radii, give)
    count = len(lines.leave)
    if not (lines.leave == 0).any():
        return None
    # Node i is where line i leaves a wheel, node count + i where it joins one.
    toll_wheels, toll_headings, tolls_s = _tolls(machine, wheels, len(ends), discs, radii, give)
    on_wheel = np.r_[lines.leave, lines.join, toll_wheels]
    headings = np.r_[lines.headings, lines.headings, toll_headings]
    tails, heads, turns = _arcs(wheels, on_wheel, headings)
    arcs_s = turns * np.abs(wheels.radii[on_wheel[tails]]) * _paces(machine).mean()
    arcs_s += np.r_[np.zeros(2 * count), tolls_s][heads] + 1e-9
    graph = scipy.sparse.csr_array(
        (
            np.r_[lines.seconds, arcs_s],
            (np.r_[np.arange(count), tails], np.r_[np.arange(count) + count, heads]),
        ),
        shape=(len(on_wheel),) * 2,
    )
    first = int(np.flatnonzero(on_wheel == 0)[0])
    seconds, before, _ = scipy.sparse.csgraph.dijkstra(
        graph, indices=[first], return_predecessors=True, min_only=True
    )
    seconds += np.r_[np.inf, afterwards_s, np.full(2 * len(discs), np.inf)][on_wheel]
    node = int(seconds.argmin())
    if np.isinf(seconds[node]):
        return None
    taken: list[int] = []
    while node != first:
        if before[node] == node - count and node < 2 * count:
            taken.insert(0, node - count)
        node = int(before[node])
    return _polygon(wheels, lines, taken)


def _tangents(
    machine: Machine, wheels: _Wheels, ends: int, discs: Floats, radii: Floats, give: float
) -> _Lines:
    """Every line from one wheel to another that stays within the travel and clear enough."""
    spans = wheels.centres - wheels.centres[:, None]
    apart, shift = np.hypot(spans[..., 0], spans[..., 1]), wheels.radii - wheels.radii[:, None]
    exists = np.abs(shift) < apart
    exists[1:ends] = exists[:, 0] = False
    leave, join = np.nonzero(exists)
    spans, apart, shift = spans[exists], apart[exists], shift[exists]
    headings = np.arctan2(spans[:, 1], spans[:, 0]) - np.arcsin(shift / apart)
    left = np.column_stack([-np.sin(headings), np.cos(headings)])
    starts, stops = (wheels.centres[end] - wheels.radii[end, None] * left for end in (leave, join))
    depths = radii - distances_to_segments(starts, stops, discs)
    low, high = _bounds(machine)
    keep = (depths <= give + _TOUCH_MM).all(axis=1)
    for wheel, points in ((leave, starts), (join, stops)):
        # A hand may have left the piece nearer to the edge than a corner may be.
        keep &= (wheel < ends) | ((points >= low) & (points <= high)).all(axis=1)
    paces = _paces(machine)
    pace = paces[(headings[keep] * len(paces) / math.tau).round().astype(int) % len(paces)]
    seconds = np.sqrt(apart[keep] ** 2 - shift[keep] ** 2) * pace + _LINE_S
    seconds += PUSH_S * (depths[keep] > _TOUCH_MM).sum(axis=1)
    return _Lines(leave[keep], join[keep], headings[keep], seconds)


def _tolls(
    machine: Machine, wheels: _Wheels, ends: int, discs: Floats, radii: Floats, give: float
) -> tuple[Indices, Floats, Floats]:
    """Where a wheel's rim runs into another disc or out of the travel, and the price of passing."""
    centres, rims = wheels.centres[ends:], np.abs(wheels.radii[ends:, None]) + ARC_BULGE_MM
    spans = discs - centres[:, None]
    apart = np.hypot(spans[..., 0], spans[..., 1])
    depths = np.where(apart > 0, rims + radii - apart, 0)
    low, high = _bounds(machine)
    to_walls = np.hstack([high - centres, centres - low])  # east, north, west, south
    depths = np.hstack([depths, np.where(to_walls < rims, np.inf, 0)])
    walls = np.broadcast_to(np.arange(4) * math.pi / 2, to_walls.shape)
    bearings = np.hstack([np.arctan2(spans[..., 1], spans[..., 0]), walls])
    blocked = depths > 0
    wheel = np.nonzero(blocked)[0] + ends
    headings = bearings[blocked] + np.sign(wheels.radii[wheel]) * math.pi / 2
    return wheel, headings, np.where(depths[blocked] <= give, PUSH_S, np.inf)


def _arcs(wheels: _Wheels, on_wheel: Indices, headings: Floats) -> tuple[Indices, Indices, Floats]:
    """Join each node to the next one round its wheel: from, to, and the angle turned."""
    angles = (np.where(wheels.radii[on_wheel] < 0, -headings, headings)) % math.tau
    tails = np.lexsort((angles, on_wheel))
    heads = np.roll(tails, -1)
    firsts = np.flatnonzero(np.diff(on_wheel[tails], prepend=-1))
    heads[np.roll(firsts, -1) - 1] = tails[firsts]
    return tails, heads, (angles[heads] - angles[tails]) % math.tau


def _polygon(wheels: _Wheels, lines: _Lines, taken: list[int]) -> Path:
    """Corners that stand outside each arc, and may be rounded as far as the arc itself."""
    (x, y), (end_x, end_y) = wheels.centres[[0, lines.join[taken[-1]]]].tolist()
    path = [(x, y, 0.0)]
    for arriving, leaving in pairwise(taken):
        wheel, heading = lines.join[arriving], float(lines.headings[arriving])
        (x, y), radius = wheels.centres[wheel].tolist(), float(wheels.radii[wheel])
        sense = math.copysign(1, radius)
        turn = sense * (float(lines.headings[leaving]) - heading) % math.tau
        sharpest = 2 * math.acos(abs(radius) / (abs(radius) + ARC_BULGE_MM))
        corners = math.ceil((turn - 1e-4) / sharpest)
        for corner in range(corners):
            half = turn / corners / 2
            at, out = heading + sense * (2 * corner + 1) * half, radius / math.cos(half)
            vertex = x + out * math.sin(at), y - out * math.cos(at)
            rounding = abs(radius) * math.tan(half) + 0.05
            path.append((round(vertex[0], 2), round(vertex[1], 2), round(rounding, 2)))
    return (*path, (end_x, end_y, 0.0))


def _bounds(machine: Machine) -> tuple[float, Floats]:
    edge = machine.edge_mm + ARC_BULGE_MM
    return edge, np.array(machine.profile.mechanism.travel_mm) - edge


@lru_cache(maxsize=64)
def _paces(machine: Machine) -> Floats:
    """Seconds for a millimetre in tow, at every fifth degree of heading."""
    x, y = machine.centre
    headings = np.radians(np.arange(0, 360, 5))
    ahead = [(x + math.cos(heading), y + math.sin(heading)) for heading in headings]
    return np.array([1 / machine.moves.towing((x, y), point)[0] for point in ahead])
