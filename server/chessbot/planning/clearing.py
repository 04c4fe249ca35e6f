"""Gets one piece to its goal, moving others aside and back where there is no way through."""

from collections.abc import Iterator, Mapping

import numpy as np

from chessbot.planning.geometry import Floats, distances_to_path, distances_to_segments
from chessbot.planning.layout import Carry, Layout, clearances_mm
from chessbot.planning.routes import ARC_BULGE_MM, Path, find_route
from chessbot.profile import Machine, Point

_ROOM_MM = 2 * ARC_BULGE_MM
_BEARINGS = np.radians(np.arange(0, 360, 15))


def deliver(
    machine: Machine, layout: Layout, piece: int, goals: Mapping[Point, float]
) -> list[Carry] | None:
    """Carries after which this piece is at one of the goals and all others are where they were."""
    points = np.array([each.at for each in layout])
    others = np.delete(points, piece, axis=0)
    clearances = clearances_mm(machine, layout)
    for radii_mm, give_mm in _attempts(machine, np.delete(clearances[piece], piece)):
        path = find_route(machine, layout[piece].at, goals, others, radii_mm, give_mm)
        if path and (carries := _with_pushes(machine, points.copy(), clearances, piece, path)):
            return carries
    return None


def _attempts(machine: Machine, clearances: Floats) -> Iterator[tuple[Floats, float]]:
    """How far to keep from the others, and how far they may give, from the cheapest way on."""
    lane = machine.square_mm / 2
    if (excess := clearances.max(initial=0) - lane) > 0:
        yield clearances, 2 * excess + _ROOM_MM  # push one of each pair of neighbours
    yield clearances, 0
    # Between full ranks or files a lane always opens if both sides are pushed.
    for share in (0.99, 0.85, 0.7, 0.5):
        yield share * clearances.clip(max=lane), 0


def _with_pushes(
    machine: Machine, points: Floats, clearances: Floats, piece: int, path: Path
) -> list[Carry] | None:
    line = np.array(path)[:, :2]
    allowed = np.linalg.norm(points - line[0], axis=1).clip(max=clearances[piece])
    gaps = distances_to_path(line, points) - allowed
    waiting = [index for index in np.flatnonzero(gaps < -0.02).tolist() if index != piece]
    if not waiting:
        return [Carry(piece, path)]
    # From the goal back to the start, so that the carriage is never far from its next job.
    waiting.sort(key=lambda index: -float(np.linalg.norm(points[index] - line[0])))
    pushes = []
    while waiting:
        refuges = (
            (index, _refuge(machine, points, clearances[index], index, piece, line))
            for index in waiting
        )
        index, refuge = next((found for found in refuges if found[1]), (0, None))
        if refuge is None:
            return None
        x, y = points[index].tolist()
        pushes.append(Carry(index, ((x, y, 0.0), (*refuge, 0.0))))
        points[index] = refuge
        waiting.remove(index)
    others = np.delete(points, piece, axis=0)
    radii_mm = np.delete(clearances[piece], piece)
    cleared = find_route(machine, path[0][:2], {path[-1][:2]: 0}, others, radii_mm)
    if cleared is None:
        return None
    returns = [Carry(push.piece, push.path[::-1]) for push in reversed(pushes)]
    return [*pushes, Carry(piece, cleared), *returns]


def _refuge(
    machine: Machine, points: Floats, clearances: Floats, index: int, passing: int, line: Floats
) -> Point | None:
    """The nearest spot off the line that this piece can slide to, and later back from."""
    reaches = np.arange(2, machine.square_mm, 1.5)[:, None]
    offsets = np.stack([reaches * np.cos(_BEARINGS), reaches * np.sin(_BEARINGS)], axis=2)
    spots = (points[index] + offsets.reshape(-1, 2)).round(2)
    spots = spots[distances_to_path(line, spots) >= clearances[passing] + _ROOM_MM]
    others = np.vstack([np.delete(points, index, axis=0), line[-1]])
    wanted = np.append(np.delete(clearances, index), clearances[passing])
    allowed = np.linalg.norm(others - points[index], axis=1).clip(max=wanted)
    slides = distances_to_segments(np.broadcast_to(points[index], spots.shape), spots, others)
    free = spots[(slides >= allowed - 1e-6).all(axis=1)].tolist()
    return next(((x, y) for x, y in free if machine.can_serve((x, y))), None)
