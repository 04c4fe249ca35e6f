"""The trajectories of this machine: travelling empty, carrying, and looking on the way."""

from . import lookahead
from .lookahead import distance, towards
from .sight import Look, Sight
from .trajectory import point_in

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ..kinematics.base import Kinematics, Point
    from .lookahead import Waypoint
    from .trajectory import Trajectory

_LEAN_MM = 14.0  # the look leans towards where the carriage would be after this distance
_ANY_ROUNDING_MM = 1000.0


class Moves:
    def __init__(self, kinematics: "Kinematics", profile: "dict[str, Any]") -> None:
        pieces = profile["pieces"]
        self.kinematics = kinematics
        self.tow_speed_mm_s: float = pieces["tow_speed_mm_s"]
        self.towing = lookahead.capped(
            kinematics.limits, self.tow_speed_mm_s, pieces["tow_accel_mm_s2"]
        )
        self._lag_mm = pieces["lag_mm"]
        self.sight = Sight(kinematics, profile)

    def travel(self, start: "Point", end: "Point") -> "Trajectory":
        return lookahead.plan(start, [(end[0], end[1], 0)], self.kinematics.limits)

    def magnet_path(self, path: "Sequence[Waypoint]") -> "list[Waypoint]":
        """Where the magnet goes for a piece to follow `path`: past the end, by the lag."""
        x, y = towards(path[-1], path[-2 if len(path) > 1 else 0], -self._lag_mm)
        return list(path[:-1]) + [(x, y, 0)]

    def carry(self, path: "Sequence[Waypoint]") -> "Trajectory":
        return lookahead.plan((path[0][0], path[0][1]), self.magnet_path(path), self.towing)

    def stroke(self, path: "Sequence[Waypoint]") -> "Trajectory":
        """It does not lead by the lag, since the next stroke starts from its end."""
        return lookahead.plan((path[0][0], path[0][1]), path, self.towing)

    def sweep(self, path: "Sequence[Waypoint]", speed_mm_s: float) -> "Trajectory":
        limits = lookahead.capped(self.kinematics.limits, speed_mm_s, 1e9)
        return lookahead.plan((path[0][0], path[0][1]), path, limits)

    def can_confirm(self, piece: "Point") -> bool:
        """Whether the carriage can get to where a piece that stands here is seen."""
        return self.kinematics.reaches(*self.sight.carriage_for(piece))

    def look(
        self,
        carried: "Sequence[Waypoint]",
        base_mm: "Sequence[float] | None",
        shallow: bool = False,
    ) -> Look:
        """For the piece at the end of this path, whose base is between these two widths."""
        return Look(self.sight, carried, self.magnet_path(carried)[-1][:2], base_mm, shallow)

    def lookout(self, look: Look) -> "Point":
        """Where to look at a piece from, starting from under it."""
        x, y = look.lookout(look.piece)
        return (x, y) if self.kinematics.reaches(x, y) else look.nearest(look.piece)

    def depart(
        self,
        start: "Point",
        carried: "Sequence[Waypoint]",
        end: "Point",
        base_mm: "Sequence[float] | None" = None,
    ) -> "Trajectory":
        """Travel to `end` by way of a look at the piece just carried, with that moment marked."""
        look = self.look(carried, base_mm, self.sight.bases_seem_wide())
        lookout = look.lookout(towards(start, end, _LEAN_MM))
        # A rounded corner falls short of its vertex, so push the vertex out by what it misses.
        x, y = lookout
        for _ in range(4):
            if not self.kinematics.reaches(x, y):
                break
            trajectory, passed = self._via(start, (x, y, _ANY_ROUNDING_MM), end)
            if look.conclusive(passed):
                return trajectory
            x, y = x + 1.3 * (lookout[0] - passed[0]), y + 1.3 * (lookout[1] - passed[1])
        x, y = self.lookout(look)
        return self._via(start, (x, y, 0), end)[0]

    def _via(self, start: "Point", via: "Waypoint", end: "Point") -> "tuple[Trajectory, Point]":
        """A trajectory marked where it passes `via`, and the point at which it does."""
        trajectory = lookahead.plan(start, [via, (end[0], end[1], 0)], self.kinematics.limits)
        left_s, nearest = trajectory.seconds, start
        trajectory.mark_s = left_s
        for phase in trajectory.phases:
            seconds, turns = phase[0], phase[-1]
            t = seconds / 2 if turns else seconds
            point = point_in(phase, t)
            if distance(point, via) < distance(nearest, via):
                nearest, trajectory.mark_s = point, left_s - t
            left_s -= seconds
        return trajectory, nearest
