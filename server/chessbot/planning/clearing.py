"""Gets one piece to its goal, moving others aside and back where there is no way through."""

from collections.abc import Iterator, Mapping

import numpy as np

from chessbot.planning.geometry import Floats, distances_to_path, distances_to_segments
from chessbot.planning.layout import Carry, Layout, clearances_mm, points_of
from chessbot.planning.routes import ARC_BULGE_MM, Path, find_route
from chessbot.profile import Machine, Point
from chessbot.profile.storage import BIN_RADIUS_MM

_ROOM_MM = 2 * ARC_BULGE_MM
_ROUNDING_MM = 0.02  # waypoints are given to a hundredth
_BEARINGS = np.radians(np.arange(0, 360, 15))


def deliver(
    machine: Machine, layout: Layout, piece: int, goals: Mapping[Point, float]
) -> list[Carry] | None:
    """Carries after which this piece is at one of the goals and all others are where they were."""
    others, clearances = _obstacles(machine, layout, piece)
    for radii_mm, give_mm in _attempts(machine, clearances):
        path = _route(machine, layout[piece].at, goals, (others, radii_mm), give_mm)
        if path and (carries := _cleared(machine, layout, Carry(piece, path))):
            return carries
    return _past_the_immovable(machine, layout, piece, goals)


def in_the_way(machine: Machine, layout: Layout, carry: Carry) -> list[int]:
    """The pieces that it would pass too near. One that is too near already must get no nearer."""
    points = points_of(layout)
    apart = np.linalg.norm(points - carry.start, axis=1)
    allowed = apart.clip(max=clearances_mm(machine, layout)[carry.piece])
    too_near = distances_to_path(_line(carry), points) < allowed - _ROUNDING_MM
    return list(map(int, np.flatnonzero(too_near)))


def _past_the_immovable(
    machine: Machine, layout: Layout, piece: int, goals: Mapping[Point, float]
) -> list[Carry] | None:
    """Keep right away from each piece that cannot give way, as one at the travel's edge cannot."""
    others, clearances = _obstacles(machine, layout, piece)
    for share in (0.7, 0.4):
        radii_mm = share * clearances.clip(max=machine.square_mm / 2)
        while path := _route(machine, layout[piece].at, goals, (others, radii_mm)):
            carry = Carry(piece, path)
            if carries := _cleared(machine, layout, carry):
                return carries
            waiting = in_the_way(machine, layout, carry)
            stuck = [it - (it > piece) for it in waiting if not _push(machine, layout, it, carry)]
            if (radii_mm[stuck] == clearances[stuck]).all():
                break
            radii_mm[stuck] = clearances[stuck]
    return None


def _route(
    machine: Machine,
    start: Point,
    goals: Mapping[Point, float],
    obstacles: tuple[Floats, Floats],
    give_mm: float = 0.0,
) -> Path | None:
    """It keeps clear of the bin too, unless it leads there."""
    others, radii_mm = obstacles
    if machine.bin and machine.bin not in goals:
        others = np.vstack([others, machine.bin])
        radii_mm = np.append(radii_mm, BIN_RADIUS_MM + _ROOM_MM + give_mm)
    return find_route(machine, start, goals, others, radii_mm, give_mm)


def _attempts(machine: Machine, clearances: Floats) -> Iterator[tuple[Floats, float]]:
    """How far to keep from the others, and how far they may give, from the cheapest way on."""
    lane = machine.square_mm / 2
    if (excess := clearances.max(initial=0) - lane) > 0:
        yield clearances, 2 * excess + _ROOM_MM  # push one of each pair of neighbours
    yield clearances, 0
    # Between full ranks or files a lane opens if both sides are pushed.
    for share in (0.99, 0.85, 0.7, 0.5, 0.25):
        yield share * clearances.clip(max=lane), 0


def _cleared(machine: Machine, layout: Layout, carry: Carry) -> list[Carry] | None:
    """The carry, between those that take pieces out of its way and those that put them back."""
    waiting = in_the_way(machine, layout, carry)
    if not waiting:
        return [carry]
    # From the goal back to the start, so that the carriage is never far from its next transfer.
    waiting.sort(key=lambda index: -machine.travel_s(layout[index].at, carry.start))
    asides = []
    while waiting:
        ways = ((index, _push(machine, layout, index, carry)) for index in waiting)
        aside = next((Carry(index, path) for index, path in ways if path), None)
        if aside is None:
            return None
        asides.append(aside)
        layout = aside.applied_to(layout)
        waiting.remove(aside.piece)
    obstacles = _obstacles(machine, layout, carry.piece)
    path = _route(machine, carry.start, {carry.end: 0}, obstacles)
    if path is None:
        return None
    returns = [Carry(aside.piece, aside.path[::-1]) for aside in reversed(asides)]
    return [*asides, Carry(carry.piece, path), *returns]


def _push(machine: Machine, layout: Layout, piece: int, carry: Carry) -> Path | None:
    """The shortest straight slide that lets the carry pass, and can be undone after it."""
    at = np.array(layout[piece].at)
    reaches = np.arange(2, machine.square_mm, 1.5)[:, None]
    offsets = np.stack([reaches * np.cos(_BEARINGS), reaches * np.sin(_BEARINGS)], axis=2)
    spots = (at + offsets.reshape(-1, 2)).round(2)
    needed_mm = clearances_mm(machine, layout)[piece, carry.piece] + _ROOM_MM
    spots = spots[distances_to_path(_line(carry), spots) >= needed_mm]
    at_both_ends = (*layout, layout[carry.piece]._replace(at=carry.end))
    others, clearances = _obstacles(machine, at_both_ends, piece)
    allowed = np.linalg.norm(others - at, axis=1).clip(max=clearances)
    slides = distances_to_segments(np.broadcast_to(at, spots.shape), spots, others)
    for x, y in spots[(slides >= allowed - 1e-6).all(axis=1)].tolist():
        if machine.can_serve((x, y)):
            return (*layout[piece].at, 0.0), (x, y, 0.0)
    return None


def _obstacles(machine: Machine, layout: Layout, piece: int) -> tuple[Floats, Floats]:
    """Where the other pieces are, and how far this one keeps from each."""
    others = np.arange(len(layout)) != piece
    return points_of(layout)[others], clearances_mm(machine, layout)[piece, others]


def _line(carry: Carry) -> Floats:
    return np.array(carry.path)[:, :2]
