"""The IR-sensing task reads the sensor all along a move, and notes where the reading changes.

resting --watch()--> watching --the move ends--> resting

The sensor chatters at a rim and errs in bursts. So samples that differ from the reading count
against it, and those that agree count that down again. The reading changes once it is a sure lead
behind. The edge may lie anywhere among the mixed samples that led to that, so it is put in their
middle, and its blur spans them. It also spans a pause that follows what may have been a burst.
"""

import asyncio
import time
from array import array

from ..drivers.inputs import SAMPLE_US, SURE_LEAD
from ..motion.lookahead import distance
from ..timing import after_us, us_until
from . import StateMachine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from _mpy_shed.time_mp import _TicksUs

    from ..drivers.inputs import IrSensor
    from . import State
    from .motor import Motor

_SOONEST_US = 900  # a sample that comes sooner after the last is no new evidence
_LONGEST_BURST_US = 3_000
_BURST_SAMPLES = 4  # the most that fall within one
_MOST_EDGES = 60


class IrSensing(StateMachine):
    def __init__(self, sensor: "IrSensor", motor: "Motor") -> None:
        self.state = self.resting
        self.began_covered = False
        self.saw_piece: bool | None = None  # on the move's mark; None until it gets there
        self.edges: list[array[float]] = []  # the motors' steps just before each, and just after
        self.sees_piece = sensor.sees_piece
        self._glance = sensor.glance
        self._motor = motor
        self._asked = asyncio.Event()
        self._finished = asyncio.Event()

    def watch(self) -> None:
        """Call it just before the move is started."""
        self.began_covered = self._covered = self.sees_piece()
        self.saw_piece, self.edges = None, []
        self._against = 0  # the count against the present reading
        self._agreed = SURE_LEAD  # samples in a row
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
        await motor.beat.wait()
        self._sampled_us, motor.sampler = motor.began_us, self
        while motor.moving:
            await motor.beat.wait()
            self.sample()
        motor.sampler = None
        self.decide(2 * SURE_LEAD * SAMPLE_US)
        self._finished.set()
        return self.resting

    def decide(self, within_us: int) -> None:
        """If a change may be under way, go on sampling until that is clear."""
        deadline_us = after_us(within_us)
        while self._undecided() and us_until(deadline_us) > 0:
            time.sleep_us(self.sample())

    def sample(self) -> int:
        """Returns in how many microseconds the next one is due."""
        now_us = time.ticks_us()
        gap_us = time.ticks_diff(now_us, self._sampled_us)
        if gap_us < _SOONEST_US:
            return _SOONEST_US - gap_us
        covered = self._glance()
        if covered != self._covered:
            self._count_against(now_us, gap_us)
        else:
            self._agreed += 1
            if self._against:
                self._against -= 1
        if self.saw_piece is None:
            self._judge_mark(covered)
        self._sampled_us = now_us
        return max(0, _SOONEST_US - time.ticks_diff(time.ticks_us(), now_us))

    def _undecided(self) -> bool:
        return self._against > 0 or self._agreed <= _BURST_SAMPLES

    def _count_against(self, now_us: "_TicksUs", gap_us: int) -> None:
        if not self._undecided():
            self._before = self._motor.steps_at(self._sampled_us)
        if self._agreed or (gap_us > _LONGEST_BURST_US and self._against <= _BURST_SAMPLES):
            self._after = self._motor.steps_at(now_us)
        self._agreed = 0
        self._against += 1
        if self._against == SURE_LEAD:
            self._covered, self._against = not self._covered, 0
            self._agreed = SURE_LEAD
            if len(self.edges) < _MOST_EDGES:
                self.edges.append(array("f", self._before + self._after))

    def _judge_mark(self, covered: bool) -> None:
        if self._on_mark is not None or self._motor.on_mark:
            self._on_mark = (self._on_mark or 0) + (1 if covered else -1)
            if abs(self._on_mark) == SURE_LEAD:
                self.saw_piece = covered

    def take_finding(self, most: int = _MOST_EDGES) -> "Sequence[float]":
        """1 if the move began under a piece, else 0; then x, y and blur of each change.

        At rest only: on an arm, turning steps into points makes garbage enough to fill the heap.
        """
        found = array("f", [self.began_covered])
        point, motors = self._motor.kinematics.point, len(self._motor.counts)
        for edge in self.edges[:most]:
            a, b = point(edge[:motors]), point(edge[motors:])
            for twice in a[0] + b[0], a[1] + b[1], distance(a, b):
                found.append(twice / 2)
        self.edges = []
        return found
