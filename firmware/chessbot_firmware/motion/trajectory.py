"""A move as a function of time, read from start to end."""

from math import sqrt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..kinematics.base import Point

_BRAKING_SHARE = 0.9  # the rest covers working the braking out a slice at a time


class Phase:
    """A stretch of constant acceleration: a ramp, a cruise or a rounded corner."""

    def __init__(
        self,
        seconds: float,
        start: "Point",
        velocity: "Point",
        accel: "Point",
        braking: float,
        turns: bool = False,
    ) -> None:
        self.seconds = seconds
        self.x, self.y = start
        self.vx, self.vy = velocity
        self.ax, self.ay = accel
        self.braking = braking  # the deceleration that is allowed along the path here
        self.turns = turns

    def at(self, t: float) -> "Point":
        half = 0.5 * t
        return self.x + (self.vx + self.ax * half) * t, self.y + (self.vy + self.ay * half) * t


class Trajectory:
    def __init__(self, phases: "list[Phase]", end: "Point") -> None:
        self.phases = phases
        self.seconds = sum(phase.seconds for phase in phases)
        self.point = phases[0].at(0) if phases else end
        self.left_s = self.seconds
        self.mark_s = 0.0  # how long before the end the sensor is to be read; 0 for never
        self.braking = False
        self._end = end
        self._index = 0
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
        while self._index < len(self.phases) and t > self.phases[self._index].seconds:
            t -= self.phases[self._index].seconds
            self._index += 1
        if self._index == len(self.phases) or self.left_s < 1e-4:
            self.point, self.left_s = self._end, 0.0
            return
        self._into_phase_s = t
        self.point = self.phases[self._index].at(t)
        if not self._pace:
            self.left_s = 0.0

    def _slow_down(self, seconds: float) -> None:
        """Slow the clock by as much acceleration as the path itself leaves unused."""
        phase, t, share = self.phases[self._index], self._into_phase_s, self._pace * self._pace
        vx, vy = phase.vx + phase.ax * t, phase.vy + phase.ay * t
        speed = sqrt(vx * vx + vy * vy) + 1e-3
        if phase.turns:
            spare = phase.braking * (1 - share)
        else:
            spare = phase.braking + share * (phase.ax * vx + phase.ay * vy) / speed
        self._pace = max(
            0.0, min(self._pace, self._pace - _BRAKING_SHARE * spare * seconds / speed)
        )
