"""What all mechanisms with turning joints share. One of them gives `angles` and `tip`.

Angles are in radians. Points in those two methods are measured from the mechanism's base.

`steps` runs for every slice of a move, where a comprehension or a `zip` would make more garbage
than the sums themselves. So the methods under it loop by index.
"""

from math import acos, degrees, pi, radians, sqrt

from .base import Axis, Kinematics

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from .base import Limits, Point

TURN = 2 * pi

_SAMPLE_MM, _MOST_SAMPLES = 25, 8
_CURVING_SHARE = 0.3  # of a motor's acceleration, for its changing rate along a straight line
_BETWEEN_SAMPLES = 1.06  # how much steeper it may be than where it was sampled
_MOST_JUMP_MM_S = 20


class Unreachable(ValueError):
    """No pose puts the tip there."""


def opposite(a: float, b: float, c: float) -> float:
    """The angle between sides a and b of the triangle with these sides."""
    cosine = (a * a + b * b - c * c) / (2 * a * b) if a * b else 2
    if abs(cosine) > 1.000001:
        raise Unreachable("beyond the reach of the links")
    return acos(max(-1, min(1, cosine)))


def nearest_turn(angle: float, near: float) -> float:
    turns = round((near - angle) / TURN)
    return angle + TURN * turns if turns else angle


class Jointed(Kinematics):
    heap_lasts_slices = 3

    def __init__(self, settings: "dict[str, Any]") -> None:
        super().__init__(settings)
        joints = settings["joints"]
        self.motor_limits = (
            settings["motor_speed_steps_s"],
            settings["motor_accel_steps_s2"],
            settings["motor_jump_steps_s"],
        )
        self.homes_by_hand = settings["homing"] == "by_hand"
        self._speed_mm_s: float = settings["speed_mm_s"]
        self.longest_slice_us = int(min(13_333, 1e6 * settings["split_mm"] / self._speed_mm_s))
        self._base = settings["base_mm"]
        self._coupling = settings["coupling"]
        self._least_bend = radians(settings["least_bend_deg"])
        self._per_radian = [each["steps_per_turn"] * each["ratio"] / TURN for each in joints]
        self._ranges = [[radians(end) for end in each["limits_deg"] or ()] for each in joints]
        self.endless = not all(self._ranges)
        home = [radians(each["home_deg"]) for each in joints]
        self._usual = [sum(ends) / 2 if ends else at for ends, at in zip(self._ranges, home)]
        self.home_steps = self.to_steps(home)
        self.axes = []
        for index in range(len(joints) if settings["homing"] == "switches" else 0):
            away, ends = -1 if home[index] > self._usual[index] else 1, self._ranges[index]
            steps = self.to_steps([radians(away) * (each == index) for each in range(len(joints))])
            span = 2 * degrees(abs(home[index] - self._usual[index])) if ends else 360
            self.axes.append(Axis(f"joint {index + 1}", steps, span, settings["overtravel_deg"]))

    def angles(self, x: float, y: float, near: "Sequence[float]") -> "Sequence[float]":
        """The joints' angles, to any whole turn, for the tip here. Raises Unreachable."""
        raise NotImplementedError

    def tip(self, angles: "Sequence[float]") -> "Point":
        """It never fails: an unhomed robot's angles can be anything."""
        raise NotImplementedError

    def bends(self, angles: "Sequence[float]") -> "Sequence[float]":
        """The angles between links that are singular when straight or folded."""
        raise NotImplementedError

    def last_link(self, angles: "Sequence[float]") -> float:
        """The direction of the link that carries the tool."""
        return 0

    def to_steps(self, angles: "Sequence[float]") -> "list[float]":
        steps = list(angles)
        if self._coupling:
            steps[1] -= self._coupling * steps[0]
        for joint in range(len(steps)):
            steps[joint] *= self._per_radian[joint]
        return steps

    def to_angles(self, steps: "Sequence[float]") -> "list[float]":
        angles = list(steps)
        for joint in range(len(angles)):
            angles[joint] /= self._per_radian[joint]
        if self._coupling:
            angles[1] += self._coupling * angles[0]
        return angles

    def steps(self, x: float, y: float, near: "Sequence[float]" = ()) -> "Sequence[float]":
        return self.to_steps(self._pose(x, y, self.to_angles(near) if near else self._usual))

    def point(self, steps: "Sequence[float]") -> "Point":
        x, y = self.tip(self.to_angles(steps))
        return x + self._base[0], y + self._base[1]

    def heading(self, x: float, y: float) -> float:
        x, y = min(max(x, 0), self.travel_mm[0]), min(max(y, 0), self.travel_mm[1])
        try:
            return self.last_link(self._pose(x, y, self._usual))
        except Unreachable:
            return 0  # the carriage will be refused this point

    def obstacle(self, x: float, y: float) -> str:
        return super().obstacle(x, y) or self.pose_obstacle(x, y)

    def pose_obstacle(self, x: float, y: float) -> str:
        """What the links and joints alone have against this point."""
        try:
            angles = self._pose(x, y, self._usual)
        except Unreachable as error:
            return str(error)
        for index, ends in enumerate(self._ranges):
            if ends and not ends[0] <= angles[index] <= ends[1]:
                return f"beyond the limits of joint {index + 1}"
        tip_x, tip_y = self.tip(angles)
        if abs(tip_x + self._base[0] - x) + abs(tip_y + self._base[1] - y) > 0.5:
            return "beyond a singular pose, where the links would turn inside out"
        for bend in self.bends(angles):
            if not self._least_bend <= bend % TURN <= pi - min(self._least_bend, 0.05):
                return "at or too near a singular pose, where links lie in line"
        return ""

    def limits(self, start: "Point", end: "Point") -> "Limits":
        dx, dy = end[0] - start[0], end[1] - start[1]
        length = sqrt(dx * dx + dy * dy)
        count = 1 if length < 1 else min(2 + int(length / _SAMPLE_MM), _MOST_SAMPLES)
        gap, before = length / count, self.steps(start[0], start[1])
        steepest, curving = 1e-3, 1e-6  # steps a millimetre, and their change in one
        rates: list[float] = []
        for sample in range(1, count + 1):
            share = sample / count
            steps = self.steps(start[0] + dx * share, start[1] + dy * share, before)
            last_rates, rates = rates, [(b - a) / gap for a, b in zip(before, steps)]
            for rate, last in zip(rates, last_rates or rates):
                change = (rate - last) / 2  # half a gap on, at the sample itself
                steepest = max(steepest, abs(rate + change), abs(last - change))
                curving = max(curving, abs(rate - last) / gap)
            before = steps
        speed, accel, jump = self.motor_limits
        steepest *= _BETWEEN_SAMPLES
        return (
            min(self._speed_mm_s, speed / steepest, sqrt(_CURVING_SHARE * accel / curving)),
            (1 - _CURVING_SHARE) * accel / steepest,
            min(_MOST_JUMP_MM_S, jump / steepest),
        )

    def _pose(self, x: float, y: float, near: "Sequence[float]") -> "list[float]":
        angles = list(self.angles(x - self._base[0], y - self._base[1], near))
        for joint in range(len(angles)):
            angles[joint] = nearest_turn(angles[joint], near[joint])
        return angles
