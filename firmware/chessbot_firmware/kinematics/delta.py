"""Three arms, knees outward, that move a platform without turning it.

The platform stays at one depth from the motors, at negative z. An angle is 0 with its arm level,
and rises towards the platform. Under a board the whole machine stands mirrored.
"""

from math import acos, atan2, cos, pi, sin, sqrt

from .jointed import Jointed, Unreachable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from .base import Point

    Vector = Sequence[float]

_OUTWARD = [(cos(angle), sin(angle)) for angle in (-pi / 2, pi / 6, 5 * pi / 6)]


class Delta(Jointed):
    def __init__(self, settings: "dict[str, Any]") -> None:
        super().__init__(settings)
        self.gate = settings[
            "base_mm"
        ]  # from elsewhere, steady joints would lift it into the glass
        self._depth = settings["depth_mm"]
        self._arm, self._forearm = settings["arm_mm"], settings["forearm_mm"]
        radius, out = settings["platform_radius_mm"], settings["motor_radius_mm"]
        joints = settings["platform_joints_mm"] or [
            (radius * ux, radius * uy) for ux, uy in _OUTWARD
        ]
        # Each is moved in by its platform joint, so that all the forearms end at one point.
        self._motors = [
            (out * ux - jx, out * uy - jy, ux, uy) for (ux, uy), (jx, jy) in zip(_OUTWARD, joints)
        ]

    def angles(self, x: float, y: float, near: "Sequence[float]") -> "Sequence[float]":
        return self.angles_at(x, y, -self._depth)

    def steps(self, x: float, y: float, near: "Sequence[float]" = ()) -> "Sequence[float]":
        """No arm makes a whole turn, so there is no choice, and no time is spent on one."""
        return self.to_steps(self.angles_at(x - self._base[0], y - self._base[1], -self._depth))

    def angles_at(self, x: float, y: float, z: float) -> "Sequence[float]":
        angles, zz, twice_arm = [], z * z, 2 * self._arm
        spare = self._forearm**2 - self._arm**2 - zz
        for mx, my, ux, uy in self._motors:
            vx, vy = mx - x, my - y
            inward = vx * ux + vy * uy
            c, size = spare - vx * vx - vy * vy, twice_arm * sqrt(inward * inward + zz)
            if abs(c) >= size:
                raise Unreachable("beyond the reach of the links")
            angles.append(atan2(z, inward) + acos(c / size))
        return angles

    def tip(self, angles: "Sequence[float]") -> "Point":
        x, y, _ = self.position(angles)
        return x, y

    def position(self, angles: "Sequence[float]") -> "Vector":
        """Where the three forearms meet, on the side away from the motors."""
        first, second, third = self.knees(angles)
        u, v = _minus(second, first), _minus(third, first)
        normal = _cross(u, v)
        uu, vv, nn = _dot(u, u), _dot(v, v), _dot(normal, normal) + 1e-9
        centre = [
            each / (2 * nn) for each in _cross([uu * b - vv * a for a, b in zip(u, v)], normal)
        ]
        away = sqrt(max(0, self._forearm**2 - _dot(centre, centre)) / nn)
        away = -away if normal[2] > 0 else away
        return [first[i] + centre[i] + away * normal[i] for i in range(3)]

    def knees(self, angles: "Sequence[float]") -> "list[Vector]":
        knees: list[Vector] = []
        for angle, (mx, my, ux, uy) in zip(angles, self._motors):
            out = self._arm * cos(angle)
            knees.append((mx + out * ux, my + out * uy, -self._arm * sin(angle)))
        return knees

    def bends(self, angles: "Sequence[float]") -> "Sequence[float]":
        """Each knee's, seen along its motor's axis; then the forearms' spread out of one plane."""
        platform = self.position(angles)
        a, b, c = forearms = [_minus(platform, knee) for knee in self.knees(angles)]
        return [
            pi + angle - atan2(-z, x * ux + y * uy)
            for angle, (ux, uy), (x, y, z) in zip(angles, _OUTWARD, forearms)
        ] + [abs(_dot(a, _cross(b, c))) / self._forearm**3]


def _minus(a: "Vector", b: "Vector") -> "Vector":
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def _dot(a: "Vector", b: "Vector") -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _cross(a: "Vector", b: "Vector") -> "Vector":
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
