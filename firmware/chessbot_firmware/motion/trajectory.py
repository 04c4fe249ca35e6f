"""A move as a function of time, read from start to end."""

from array import array
from math import sqrt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..kinematics.base import Point

    Phase = Sequence[float]

_BRAKING_SHARE = 0.9  # the rest covers working the braking out a slice at a time


def phase(
    seconds: float,
    start: "Point",
    velocity: "Point",
    accel: "Point",
    braking: float,
    turns: bool = False,
) -> "Phase":
    """A stretch of constant acceleration: a ramp, a cruise or a rounded corner.

    `braking` is the deceleration that is allowed along the path here. As an object, with each
    float another, it would take five times the heap.
    """
    return array("f", (seconds,) + start + velocity + accel + (braking, turns))


def point_in(phase: "Phase", t: float) -> "Point":
    _, x, y, vx, vy, ax, ay, _, _ = phase
    half = 0.5 * t
    return x + (vx + ax * half) * t, y + (vy + ay * half) * t


class Trajectory:
    def __init__(self, phases: "list[Phase]", end: "Point") -> None:
        self.phases = phases
        self.seconds = sum(each[0] for each in phases)
        self.point = point_in(phases[0], 0) if phases else end
        self.left_s = self.seconds
        self.mark_s = 0.0  # how long before the end the sensor is to be read; 0 for never
        self.braking = False
        self._end = end
        self._index = 0
        self._phase = tuple(phases[0]) if phases else ()  # reading an array makes garbage
        self._into_phase_s = 0.0
        self._pace = 1.0  # planned seconds that pass in a real second

    def brake(self) -> None:
        """Come to rest as soon as the limits allow, without leaving the path."""
        self.braking = True

    def advance(self, seconds: float) -> None:
        if self.braking:
            pace = self._pace
            self._slow_down(seconds)
            seconds *= (pace + self._pace) / 2
        self.left_s -= seconds
        t = self._into_phase_s + seconds
        while self._phase and t > self._phase[0]:
            t -= self._phase[0]
            self._index += 1
            self._phase = tuple(self.phases[self._index]) if self._index < len(self.phases) else ()
        if not self._phase or self.left_s < 1e-4:
            self.point, self.left_s = self._end, 0.0
            return
        self._into_phase_s = t
        self.point = point_in(self._phase, t)
        if not self._pace:
            self.left_s = 0.0

    def _slow_down(self, seconds: float) -> None:
        """Slow the clock by as much acceleration as the path itself leaves unused."""
        _, _, _, vx, vy, ax, ay, braking, turns = self._phase
        t, share = self._into_phase_s, self._pace * self._pace
        vx, vy = vx + ax * t, vy + ay * t
        speed = sqrt(vx * vx + vy * vy) + 1e-3
        spare = braking + share * (-braking if turns else (ax * vx + ay * vy) / speed)
        self._pace = max(
            0.0, min(self._pace, self._pace - _BRAKING_SHARE * spare * seconds / speed)
        )
