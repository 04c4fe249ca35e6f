"""Learns where the motors are. With switches: a quick pass, then a slow and exact one."""

import asyncio
from math import sqrt

from . import faults
from .faults import Fault
from .motion.frames import short_frame_us
from .motion.lookahead import distance

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .carriage import Carriage
    from .kinematics.base import Point

_DASH_SHORT_BY = 12  # times the room behind a switch: more than a belt is likely to have slipped
_OVERRUN_SHARE = 0.8  # how much of the room behind a switch the quick pass may use


class Homing:
    """Distances and speeds are in the axes' own unit."""

    def __init__(self, carriage: "Carriage") -> None:
        self._carriage = carriage
        self._motor = carriage.motor
        self._limits = carriage.limits
        self._kinematics = carriage.moves.kinematics
        self._axes = self._kinematics.axes
        self._frame_us = short_frame_us(carriage.motor.slice_us)  # switches are read once a frame

    async def run(self, rest: "Point") -> "list[float]":
        """Returns where the carriage really was; and, if it thought it knew, how wrong it was."""
        motor, kinematics = self._motor, self._kinematics
        await self._carriage.set_magnet(up=False)
        before, knew, motor.trusted = motor.counts, motor.trusted, False
        if self._axes:
            roughly_known = knew and self._limits.armed and not kinematics.endless
            counts = await self._find_switches(roughly_known)
        else:
            counts = kinematics.home_steps if kinematics.homes_by_hand else motor.counts
        errors = [round(count) - believed for count, believed in zip(counts, motor.counts)]
        motor.counts = [round(count) for count in counts]
        self._limits.armed = True
        x, y = kinematics.gate or rest
        await self._carriage.turn_to(kinematics.steps(x, y, motor.counts))
        motor.trusted = True  # only now is it sure to be in the working plane
        await self._carriage.travel(rest)
        origin = kinematics.point([count + error for count, error in zip(before, errors)])
        return list(origin) + [distance(origin, kinematics.point(before))] * knew

    async def _find_switches(self, roughly_known: bool) -> "Sequence[float]":
        """Returns the motors' true positions."""
        every_axis = list(range(len(self._axes)))
        overrun = min(axis.overrun for axis in self._axes)
        if roughly_known:
            if self._kinematics.gate:
                await self._carriage.travel(self._kinematics.gate)
            near = zip(self._kinematics.home_steps, self._direction(every_axis))
            short_by = _DASH_SHORT_BY * overrun
            await self._carriage.turn_to([home + short_by * steps for home, steps in near])
        self._limits.armed = False
        await self._quick_pass(every_axis, overrun)
        await self._back_off(every_axis, 1.5 * overrun)
        counts = list(self._kinematics.home_steps)
        for index in every_axis:
            one_step = 1 / max(map(abs, self._axes[index].steps))
            a_frame = max(one_step, self._kinematics.home_within)
            closed_at = await self._seek([index], 2 * overrun, 1e6 * a_frame / self._frame_us)
            await self._back_off([index], overrun)
            for motor in range(len(counts)):
                counts[motor] += self._motor.counts[motor] - closed_at[motor]
        return counts

    async def _quick_pass(self, every_axis: "list[int]", overrun: float) -> None:
        """All axes at once, so that the magnet is down for the least time."""
        reach = max(axis.span for axis in self._axes) + overrun
        while True:
            sought = [index for index in every_axis if not self._limits.switches[index].closed()]
            if not sought:
                return
            # A switch is acted on up to two frames late, and then the carriage has to brake.
            late_s, accel = 2e-6 * self._frame_us, self._limits_along(sought)[1]
            speed = accel * (sqrt(late_s**2 + 2 * _OVERRUN_SHARE * overrun / accel) - late_s)
            before = self._motor.counts
            await self._seek(sought, reach, speed)
            steps = max(abs(now - then) for now, then in zip(self._motor.counts, before))
            reach -= steps / max(map(abs, self._direction(sought))) - overrun

    async def _seek(self, indices: "list[int]", reach: float, speed: float) -> "list[int]":
        self._limits.seek(indices)
        await self._move(indices, -reach, speed)
        await asyncio.sleep_ms(0)  # the limit-switch task takes its last look
        if self._limits.closed_at is None:
            raise Fault(faults.SWITCH_NOT_FOUND)
        return self._limits.closed_at

    async def _back_off(self, indices: "list[int]", length: float) -> None:
        await self._move(indices, length, self._limits_along(indices)[0])
        if any(self._limits.switches[index].closed() for index in indices):
            raise Fault(faults.SWITCH_STUCK)

    async def _move(self, indices: "list[int]", length: float, speed: float) -> None:
        await self._carriage.turn_motors(self._direction(indices), length, speed, self._frame_us)

    def _direction(self, indices: "list[int]") -> "Sequence[float]":
        motors = range(len(self._motor.counts))
        return [sum(self._axes[index].steps[motor] for index in indices) for motor in motors]

    def _limits_along(self, indices: "list[int]") -> "Sequence[float]":
        busiest = max(map(abs, self._direction(indices)))
        return [limit / busiest for limit in self._kinematics.motor_limits]
