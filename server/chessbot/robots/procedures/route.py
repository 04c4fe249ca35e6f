"""A look along a route before a piece is carried there, for when hands are about."""

import math
from dataclasses import replace

from chessbot.profile import Point
from chessbot.robots.places import pointing_at
from chessbot.robots.procedures import Procedure, choose
from chessbot.robots.procedures.recovery import wherever_pieces_may_be
from chessbot.robots.procedures.scanning import safe_rest, scan
from chessbot.robots.records import Question
from chessbot.robots.rims import stray_rims
from chessbot.robots.robot import Robot
from chessbot.robots.wording import place_name

_MARGIN_MM = 2.0  # beyond the base
_PLAY_MM = 1.8  # for a belt that has slipped a little
_ROUNDING_MM = 8.0


def carry_if_clear(robot: Robot) -> Procedure[Robot]:
    """Round the outline of all that the base will sweep, then back along the middle of it."""
    machine, state, job = robot.machine, robot.state, robot.state.route
    assert job
    assert job.piece is not None
    points = [point[:2] for point in job.order.path]
    radius_mm = machine.profile.pieces.width_range_mm(state.layout[job.piece].symbol)[1] / 2
    path = [*_outline(points, radius_mm + _MARGIN_MM), *reversed(points)]
    rest = safe_rest(machine, points[0], wherever_pieces_may_be(state))
    seen = yield from scan(machine, [(x, y, _ROUNDING_MM) for x, y in path], rest, None)

    strays = [edge.at for edge in stray_rims(machine, state.layout, seen.edges, _PLAY_MM)]
    if not strays and seen.covered[-1]:
        return robot.with_state(replace(state, was_blocked=False).ordered(job.order, job.piece))
    if state.was_blocked:  # and a check of the board has not told by what
        at = [*strays, points[0]][0]
        text = (
            f"Something is in the robot's way {place_name(machine, at)}. Take it off, or centre it."
        )
        question = pointing_at(machine, at, Question(text, kind="blocked"))
        yield from choose(question, {"done": "Done"})
    return robot.with_state(replace(state, was_blocked=not state.was_blocked, board_unsure=True))


def _outline(points: list[Point], radius_mm: float) -> list[Point]:
    """Closed, from its corner that is nearest to the last point."""
    import shapely  # here, so that only the planner of a game with hands has to load it

    line = shapely.LineString(points).simplify(1)
    swept = line.buffer(radius_mm, cap_style="square", join_style="mitre", mitre_limit=1.5)
    corners = [(x, y) for x, y in swept.exterior.coords[:-1]]
    first = corners.index(min(corners, key=lambda corner: math.dist(corner, points[-1])))
    return corners[first:] + corners[: first + 1]
