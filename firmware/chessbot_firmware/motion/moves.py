"""The trajectories of this machine: travelling empty, carrying, and looking on the way."""

from . import lookahead
from .lookahead import distance

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ..kinematics.base import Kinematics, Point
    from .lookahead import Waypoint
    from .trajectory import Trajectory

SENSING_MARGIN_MM = 2.5  # how far inside the rim of a base the sensor must get
_LEAN_MM = 14.0  # the look leans towards where the carriage would be after this distance
_ANY_ROUNDING_MM = 1000.0


def towards(start: "Sequence[float]", end: "Sequence[float]", length: float) -> "Point":
    """The point at this distance from `start` in the direction of `end`."""
    share = length / max(distance(start, end), 1e-6)
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


class Moves:
    def __init__(self, kinematics: "Kinematics", profile: "dict[str, Any]") -> None:
        pieces = profile["pieces"]
        self.kinematics = kinematics
        self.towing = lookahead.towing(
            kinematics.limits, pieces["tow_speed_mm_s"], pieces["tow_accel_mm_s2"]
        )
        self._lag_mm = pieces["lag_mm"]
        self._sensor_offset = profile["sensor"]["offset_mm"]
        self._view_mm = pieces["base_mm"] / 2 - SENSING_MARGIN_MM

    def travel(self, start: "Point", end: "Point") -> "Trajectory":
        return lookahead.plan(start, [(end[0], end[1], 0)], self.kinematics.limits)

    def magnet_path(self, path: "Sequence[Waypoint]") -> "list[Waypoint]":
        """Where the magnet goes for a piece to follow `path`: past the end, by the lag."""
        x, y = towards(path[-1], path[-2], -self._lag_mm)
        return list(path[:-1]) + [(x, y, 0)]

    def carry(self, path: "Sequence[Waypoint]") -> "Trajectory":
        return lookahead.plan((path[0][0], path[0][1]), self.magnet_path(path), self.towing)

    def lookout(self, piece: "Point", near: "Point") -> "Point":
        """The carriage position closest to `near` from which the sensor sees this piece."""
        centred = piece[0] - self._sensor_offset[0], piece[1] - self._sensor_offset[1]
        return towards(centred, near, min(self._view_mm, distance(centred, near)))

    def depart(self, start: "Point", piece: "Point", end: "Point") -> "Trajectory":
        """Travel to `end` by way of a look at `piece`, with the moment of the look marked."""
        lookout = self.lookout(piece, towards(start, end, _LEAN_MM))
        # A rounded corner falls short of its vertex, so push the vertex out by what it misses.
        x, y = lookout
        for _ in range(4):
            if not self.kinematics.reaches(x, y):
                break
            trajectory, passed = self._via(start, (x, y, _ANY_ROUNDING_MM), end)
            if distance(passed, self.lookout(piece, passed)) < 0.3:
                return trajectory
            x, y = x + 1.3 * (lookout[0] - passed[0]), y + 1.3 * (lookout[1] - passed[1])
        x, y = self.lookout(piece, piece)
        return self._via(start, (x, y, 0), end)[0]

    def _via(self, start: "Point", via: "Waypoint", end: "Point") -> "tuple[Trajectory, Point]":
        """A trajectory marked where it passes `via`, and the point at which it does."""
        trajectory = lookahead.plan(start, [via, (end[0], end[1], 0)], self.kinematics.limits)
        left_s, nearest = trajectory.seconds, start
        trajectory.mark_s = left_s
        for phase in trajectory.phases:
            t = phase.seconds / 2 if phase.turns else phase.seconds
            point = phase.at(t)
            if distance(point, via) < distance(nearest, via):
                nearest, trajectory.mark_s = point, left_s - t
            left_s -= phase.seconds
        return trajectory, nearest
