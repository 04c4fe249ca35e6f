"""The IR-sensing task reads the sensor all along a move, and notes where the reading changes.

resting --watch()--> watching --the move ends--> resting

The sensor chatters at a rim and errs in bursts. So samples that differ from the reading count
against it, and those that agree count that down again. The reading changes once it is a sure lead
behind, and the edge is where the count last left zero.
"""

import asyncio
import time
from array import array

from ..drivers.inputs import SAMPLE_US, SURE_LEAD
from ..motion.lookahead import distance
from .state_machine import StateMachine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from _mpy_shed.time_mp import _TicksUs

    from ..drivers.inputs import IrSensor
    from .motor import Motor
    from .state_machine import State

_SOONEST_US = 900  # a sample that comes sooner after the last is no new evidence
_HANDOVER_US = 4_000  # sampling stops this long before the motor task is needed
_MOST_EDGES = 60
# Enough to build the next frame, take a reply and ask again. Left until the handover, that work
# could force a collection with no time for it.
_TURNS_FOR_OTHERS = 8


class IrSensing(StateMachine):
    def __init__(self, sensor: "IrSensor", motor: "Motor") -> None:
        self.state = self.resting
        self.began_covered = False
        self.saw_piece: bool | None = None  # on the move's mark; None until it gets there
        self.edges: list[array[float]] = []  # the motors' steps just before each, and just after
        self.sensor = sensor
        self._motor = motor
        self._asked = asyncio.Event()
        self._finished = asyncio.Event()

    def watch(self) -> None:
        """Call it as the move starts."""
        self.saw_piece, self.edges = None, []
        self._against = 0  # the count against the present reading
        self._on_mark: int | None = None  # covered samples less bare ones, from the mark on
        self._finished.clear()
        self._asked.set()

    async def finish(self) -> None:
        await self._finished.wait()

    async def resting(self) -> "State":
        await self._asked.wait()
        self._asked.clear()
        return self.watching

    async def watching(self) -> "State":
        motor = self._motor
        self.began_covered = self._covered = self.sensor.sees_piece()
        self._sampled_us = time.ticks_us()
        await motor.beat.wait()
        while motor.moving:
            frame = motor.frame_ends_us
            for _ in range(_TURNS_FOR_OTHERS):
                self._sample()
                await asyncio.sleep_ms(0)
            # If another frame has begun meanwhile, the one after it has yet to be built.
            if frame == motor.frame_ends_us and motor.moving:
                while self._sample() > SAMPLE_US + _HANDOVER_US:
                    time.sleep_us(SAMPLE_US)
                await motor.beat.wait()
        self._sample()
        for _ in range(2 * SURE_LEAD):  # a change may be under way
            if self._against:
                time.sleep_us(SAMPLE_US)
                self._sample()
        self._finished.set()
        return self.resting

    def _sample(self) -> int:
        """Returns how many microseconds are left of the frame."""
        now_us = time.ticks_us()
        if time.ticks_diff(now_us, self._sampled_us) >= _SOONEST_US:
            covered = self.sensor.glance()
            self._follow(covered, now_us)
            if self.saw_piece is None:
                self._judge_mark(covered)
            self._sampled_us = now_us
        return time.ticks_diff(self._motor.frame_ends_us, now_us)

    def _follow(self, covered: bool, now_us: "_TicksUs") -> None:
        if covered == self._covered:
            self._against = max(0, self._against - 1)
            return
        if not self._against:
            motor = self._motor
            self._edge = motor.steps_at(self._sampled_us) + motor.steps_at(now_us)
        self._against += 1
        if self._against == SURE_LEAD:
            self._covered, self._against = covered, 0
            if len(self.edges) < _MOST_EDGES:
                self.edges.append(array("f", self._edge))

    def _judge_mark(self, covered: bool) -> None:
        if self._on_mark is not None or self._motor.on_mark:
            self._on_mark = (self._on_mark or 0) + (1 if covered else -1)
            if abs(self._on_mark) == SURE_LEAD:
                self.saw_piece = covered

    def found(self) -> "list[float]":
        """1 if the move began under a piece, else 0; then x, y and blur of each change.

        At rest only: on an arm, turning steps into points makes garbage enough to fill the heap.
        """
        found = [float(self.began_covered)]
        point, motors = self._motor.kinematics.point, len(self._motor.counts)
        for edge in self.edges:
            a, b = point(edge[:motors]), point(edge[motors:])
            found.extend(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2, distance(a, b) / 2))
        return found
