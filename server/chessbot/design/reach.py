"""Where a mechanism can put its tool, and how finely, by the firmware's own kinematics."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

import chess
import numpy as np
from matplotlib.path import Path

from chessbot.design import Floats
from chessbot.profile import Machine, Point
from chessbot.profile.storage_rows import SLOTS_NEEDED
from chessbot_firmware.kinematics.base import EDGE_MM, Kinematics

_AREA_SAMPLES = 51
_OUTLINE_SAMPLES = 25
_NO_ROOM_TO_LEAD = "too near the edge of the travel for pieces.lag_mm"


@dataclass(frozen=True)
class Place:
    name: str
    point: Point
    obstacle: str  # empty if it is within reach


@dataclass(frozen=True)
class Survey:
    squares: list[Place]
    slots: list[Place]
    bin: Place | None
    area: list[Place]
    """Samples of everywhere that the tool may be sent, the outline included."""
    resolution_mm: dict[Point, float]
    """At each of those that is within reach."""

    @property
    def missed(self) -> list[Place]:
        return [place for place in (*self.stops, *self.area) if place.obstacle]

    @property
    def stops(self) -> list[Place]:
        """Everywhere that a piece is taken to."""
        return [*self.squares, *self.slots, *([self.bin] if self.bin else [])]


def survey(machine: Machine) -> Survey:
    kinematics = machine.moves.kinematics
    squares = [
        Place(chess.square_name(square), point, _serving_obstacle(machine, point))
        for square, point in enumerate(machine.squares)
    ]
    area = [
        Place(_name(point), point, _either_way(kinematics, kinematics.obstacle, point))
        for point in _samples(work_area(machine))
    ]
    reached = [place.point for place in area if not place.obstacle]
    sizes = {point: resolution_mm(kinematics, point) for point in reached}
    return Survey(squares, _slots(machine), _bin(machine), area, sizes)


def work_area(machine: Machine) -> Floats:
    """Its corners. A route between squares may lead anywhere in the travel."""
    boundary = machine.profile.drawing.boundary_mm
    if boundary and not machine.profile.board:
        return np.array(boundary, dtype=float)
    near, (right, far) = EDGE_MM, np.subtract(machine.profile.mechanism.travel_mm, EDGE_MM)
    return np.array([(near, near), (right, near), (right, far), (near, far)])


def link_obstacle(kinematics: Kinematics, point: Point) -> str:
    """Like `obstacle`, but also beyond the travel, wherever the links themselves can go."""
    obstacle = getattr(kinematics, "pose_obstacle", kinematics.obstacle)
    return _either_way(kinematics, obstacle, point)


def resolution_mm(kinematics: Kinematics, point: Point) -> float:
    """The farthest that the tool moves when every motor takes one step, either way."""
    steps = np.array(kinematics.steps(*point))
    moves = [
        _tool(kinematics, steps + half) - _tool(kinematics, steps - half)
        for half in np.eye(len(steps)) / 2
    ]
    ways = np.array(list(product((1, -1), repeat=len(steps))))
    return float(np.linalg.norm(ways @ np.array(moves), axis=1).max())


def _tool(kinematics: Kinematics, steps: Floats) -> Floats:
    """With its height, if the mechanism can leave the plane."""
    if hasattr(kinematics, "position") and hasattr(kinematics, "to_angles"):
        return np.array(kinematics.position(kinematics.to_angles(steps.tolist())))
    return np.array(kinematics.point(steps.tolist()))


def _either_way(
    kinematics: Kinematics, obstacle: Callable[[float, float], str], point: Point
) -> str:
    """A tool that shifts as it lifts must reach the point lifted too."""
    if (cause := obstacle(*point)) or not kinematics.lift_mm:
        return cause
    kinematics.lifted = True
    cause, kinematics.lifted = obstacle(*point), False
    return cause


def _slots(machine: Machine) -> list[Place]:
    """The rows overrun the travel at their ends, which matters only if too few slots are left."""
    places = machine.storage() if machine.squares else []
    if machine.overflows or len(machine.slots) >= SLOTS_NEEDED:
        kinematics = machine.moves.kinematics
        places = [
            point
            for point in places
            if point in machine.slots
            or (kinematics.obstacle(*point) and _in_travel(machine, point))
        ]
    return [Place(_name(point), point, _serving_obstacle(machine, point)) for point in places]


def _bin(machine: Machine) -> Place | None:
    """No sensor looks for a piece there."""
    if machine.bin is None or not machine.squares:
        return None
    cause = machine.moves.kinematics.obstacle(*machine.bin)
    spans = zip(machine.bin, machine.profile.mechanism.travel_mm, strict=True)
    if not cause and any(min(at, far - at) < machine.edge_mm for at, far in spans):
        cause = _NO_ROOM_TO_LEAD
    return Place(_name(machine.bin), machine.bin, cause)


def _in_travel(machine: Machine, point: Point) -> bool:
    return not Kinematics.obstacle(machine.moves.kinematics, *point)


def _serving_obstacle(machine: Machine, point: Point) -> str:
    kinematics = machine.moves.kinematics
    if cause := kinematics.obstacle(*point):
        return cause
    if cause := kinematics.obstacle(*machine.moves.sight.carriage_for(point)):
        return f"unseen by the sensor, as the carriage would be {cause}"
    return "" if machine.can_serve(point) else _NO_ROOM_TO_LEAD


def _samples(corners: Floats) -> list[Point]:
    outline = np.linspace(corners, np.roll(corners, -1, axis=0), _OUTLINE_SAMPLES, endpoint=False)
    xs, ys = np.linspace(corners.min(axis=0), corners.max(axis=0), _AREA_SAMPLES).T
    grid = np.array(list(product(xs, ys)))
    points = np.vstack([outline.reshape(-1, 2), grid[Path(corners).contains_points(grid)]])
    return list(dict.fromkeys((x, y) for x, y in points.round(6).tolist()))


def _name(point: Point) -> str:
    return f"({point[0]:.0f}, {point[1]:.0f})"
