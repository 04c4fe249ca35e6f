"""A look along a route before a piece is carried there."""

import math
from collections.abc import Sequence

from chessbot.planning.layout import Waypoint
from chessbot.profile import Point
from chessbot.robots.robot import Robot
from chessbot.robots.sensing.ir.rims import stray_rims
from chessbot.robots.sensing.ir.scanning import rest_near, scan
from chessbot.robots.state import PieceId
from chessbot.robots.steps import Procedure

_MARGIN_MM = 2.0  # beyond the base
_PLAY_MM = 1.8  # for a belt that has slipped a little
_ROUNDING_MM = 8.0


def obstacle(robot: Robot, piece: PieceId, path: Sequence[Waypoint]) -> Procedure[Point | None]:
    """Round the outline of all that the base will sweep, then back along the middle of it."""
    machine, points = robot.machine, [point[:2] for point in path]
    radius_mm = machine.profile.pieces.width_range_mm(robot.pieces[piece].symbol)[1] / 2
    corners = [*_outline(points, radius_mm + _MARGIN_MM), *reversed(points)]
    rounded = [(x, y, _ROUNDING_MM) for x, y in corners]
    seen = yield from scan(machine, rounded, rest_near(robot, points[0]), None)
    if strays := stray_rims(machine, robot.pieces.layout, seen.edges, _PLAY_MM):
        return strays[0].at
    return None if seen.covered[-1] else points[0]


def _outline(points: list[Point], radius_mm: float) -> list[Point]:
    """Closed, from its corner that is nearest to the last point."""
    import shapely  # here, so that only the planner of a game with hands has to load it

    line = shapely.LineString(points).simplify(1)
    swept = line.buffer(radius_mm, cap_style="square", join_style="mitre", mitre_limit=1.5)
    corners = [(x, y) for x, y in swept.exterior.coords[:-1]]
    first = corners.index(min(corners, key=lambda corner: math.dist(corner, points[-1])))
    return corners[first:] + corners[: first + 1]
