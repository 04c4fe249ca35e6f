"""The motor task keeps the step trains coming.

resting --move--> waking, if the drivers are off --> stepping --end of the move--> resting
"""

import asyncio
import gc
import time

from ..motion.frames import COLLECTION_MS, COVERING_US, Frames, pace
from ..timing import Delay, after_us, doze
from .state_machine import StateMachine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from _mpy_shed.time_mp import _TicksUs

    from ..drivers.drive import Drive
    from ..kinematics.base import Kinematics, Point
    from ..motion.frames import ToSteps
    from ..motion.trajectory import Trajectory
    from .state_machine import State

FRAME_US = 40_000
_CHECK_EVERY_MS = 5_000


class Motor(StateMachine):
    def __init__(self, drive: "Drive", kinematics: "Kinematics") -> None:
        self.state = self.resting
        self.counts = [round(each) for each in kinematics.home_steps]  # as of the last beat
        self.trusted = False  # whether they have been homed, and held since
        self.moving = False
        self.on_mark = False  # whether the last beat fell on the trajectory's mark
        self.beat = asyncio.Event()  # pulses at the start of each frame and the end of a move
        self.frame_ends_us, self._frame_us, self._coming = after_us(0), FRAME_US, self.counts
        self.hot = False  # a driver has warned of its temperature
        self.kinematics = kinematics
        self._drive = drive
        self._enabled = False
        self._check_due = Delay()
        self._asked = asyncio.Event()
        self._rest = Delay()
        self._uncollected_us = 0
        speed, accel, jump = kinematics.motor_limits
        self._longest_frame_us = min(FRAME_US, drive.longest_frame_us(speed))
        self._pace = pace(speed, self._longest_frame_us)
        # Speed changes from slice to slice, by no more than a motor takes as a sudden change.
        self.slice_us = min(
            kinematics.longest_slice_us, int(1e6 * jump / accel), self._longest_frame_us
        )
        if self._longest_frame_us < min(FRAME_US, 2 * self.slice_us):
            self.slice_us = self._longest_frame_us // 2  # one slice would not cover a collection
        self._heap_lasts_us = kinematics.heap_lasts_slices * self.slice_us
        # Made once at full size: a used heap may have no room for lists this long.
        self._trains = [[0] * int(2e-6 * speed * self._longest_frame_us + 12) for _ in self.counts]
        # Two moves with no rest between them would add their sudden changes together.
        self._rest_ms = int(2000 * jump / accel) + 1

    def point(self) -> "Point":
        return self.kinematics.point(self.counts)

    def steps_at(self, when_us: "_TicksUs") -> "list[float]":
        """Where the motors are at about this moment of the frame under way."""
        left = time.ticks_diff(self.frame_ends_us, when_us) / self._frame_us
        return [end + (start - end) * left for start, end in zip(self.counts, self._coming)]

    def start(
        self, trajectory: "Trajectory", to_steps: "ToSteps | None" = None, frame_us: int = FRAME_US
    ) -> None:
        self._trajectory = trajectory
        self._frames = Frames(
            trajectory,
            to_steps or self.kinematics.steps,
            self.counts,
            self._trains,
            self.slice_us,
            min(frame_us, self._longest_frame_us),
            self._pace,
        )
        self.moving = True
        self._uncollected_us = self._heap_lasts_us  # the first frame's garbage is yet to come
        self._asked.set()

    def brake(self) -> None:
        if self.moving:
            self._trajectory.brake()

    def release(self) -> None:
        self._enabled = self.trusted = False
        self._drive.enable(False)

    def check_drivers(self) -> None:
        """At rest only. Raises Fault if one cannot work."""
        if not self._check_due.left_ms():
            self.hot = self._drive.check()
            self._check_due.start(_CHECK_EVERY_MS)

    async def resting(self) -> "State":
        await self._asked.wait()
        self._asked.clear()
        await self._rest.finish()
        return self.stepping if self._enabled else self.waking

    async def waking(self) -> "State":
        self._enabled = True
        self._drive.enable(True)
        await asyncio.sleep_ms(self._drive.wake_ms)
        return self.stepping

    async def stepping(self) -> "State":
        frames = self._frames
        counts, on_mark, more = self.counts, False, frames.build()
        if frames.duration_us > self._heap_lasts_us:
            gc.collect()  # there is no room for the second frame's garbage on top of the first's
        while more:
            self._drive.send(frames)
            frame_us = frames.duration_us
            self.frame_ends_us, self._frame_us = after_us(frame_us), frame_us
            self._coming = list(frames.counts)
            self._pulse(counts, on_mark)
            await asyncio.sleep_ms(0)  # the watchers look, and may brake
            counts, on_mark = self._coming, frames.ends_on_mark
            more = frames.build()
            self._collect_under_cover(frame_us, frames.duration_us if more else 0)
            await doze(self.frame_ends_us, COLLECTION_MS)
        self._drive.finish()
        self._rest.start(self._rest_ms)
        self.moving = False
        del self._trajectory, self._frames  # planning the next move needs the room
        self._pulse(counts, on_mark)
        return self.resting

    def _pulse(self, counts: "list[int]", on_mark: bool) -> None:
        self.counts, self.on_mark = counts, on_mark
        self.beat.set()
        self.beat.clear()

    def _collect_under_cover(self, frame_us: int, next_frame_us: int) -> None:
        """When it is due, or when the next frame will give no chance to."""
        self._uncollected_us += frame_us
        due = self._uncollected_us > self._heap_lasts_us or next_frame_us <= COVERING_US
        if due and frame_us > COVERING_US:
            self._uncollected_us = 0
            gc.collect()
