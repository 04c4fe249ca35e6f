"""The motor task keeps the step trains coming.

resting --move--> waking, if the drivers are off --> stepping --end of the move--> resting

Within each frame the watchers look, the next frame is built, garbage is collected if that is due,
and the other tasks get their turns. The rest is spent waiting for the frame's end. Only this task
knows when there is a moment to spare, so it has the sensor sampled between all of those.
"""

import asyncio
import gc
import time

from ..motion.frames import COLLECTION_MS, COVERING_US, Frames, pace
from ..timing import Delay, after_us, doze, us_until
from . import StateMachine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from _mpy_shed.time_mp import _TicksUs

    from ..drivers import Drive
    from ..kinematics.base import Kinematics, Point
    from ..motion.frames import ToSteps
    from ..motion.trajectory import Trajectory
    from . import State
    from .ir_sensing import IrSensing

FRAME_US = 40_000
_CHECK_EVERY_MS = 5_000
_HANDOVER_US = 1_500  # before a frame's end, from when nothing else may begin
_COLLECTING_US = 1000 * (COLLECTION_MS + 1)  # and then sending the next frame
_LONGEST_TURN_US = 10_000  # of another task: to parse an order, or to put a poll together
_TURNS_FOR_OTHERS = 8  # in a frame. Enough to take a reply and ask again


class Motor(StateMachine):
    def __init__(self, drive: "Drive", kinematics: "Kinematics") -> None:
        self.state = self.resting
        self.counts = [round(each) for each in kinematics.home_steps]  # as of the last beat
        self.trusted = False  # whether they have been homed, and held since
        self.moving = False
        self.finishing = False  # whether the move's last frame is under way, and nothing braked
        self.sampler: IrSensing | None = None  # while the sensor is watching
        self.on_mark = False  # whether the last beat fell on the trajectory's mark
        self.beat = asyncio.Event()  # pulses at the start of each frame and the end of a move
        self._ends_us, self._frame_us, self._coming = after_us(0), FRAME_US, self.counts
        self.began_us = self._ends_us  # when the latest move did
        self.hot = False  # a driver has warned of its temperature
        self.kinematics = kinematics
        self._drive = drive
        self._enabled = False
        self._check_due = Delay()
        self._asked = asyncio.Event()
        self._rest = Delay()
        self._uncollected_us = 0
        self._idle_turn_us = 1000  # the shortest seen: that in which no other task ran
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
        left = time.ticks_diff(self._ends_us, when_us) / self._frame_us
        return [end + (start - end) * left for start, end in zip(self.counts, self._coming)]

    def start(
        self,
        trajectory: "Trajectory",
        after: "Delay | None" = None,
        to_steps: "ToSteps | None" = None,
        frame_us: int = FRAME_US,
    ) -> None:
        """The first frame is built at once, and sent `after` that delay."""
        self._trajectory, self._after = trajectory, after or self._rest
        self._frames = Frames(
            trajectory,
            to_steps or self.kinematics.steps,
            self.counts,
            self._trains,
            self.slice_us,
            min(frame_us, self._longest_frame_us),
            self._pace,
            self._sample,
        )
        self.moving = True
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
        return self.stepping if self._enabled else self.waking

    async def waking(self) -> "State":
        self._enabled = True
        self._drive.enable(True)
        await asyncio.sleep_ms(self._drive.wake_ms)
        return self.stepping

    async def stepping(self) -> "State":
        frames = self._frames
        counts, on_mark, more = self.counts, False, frames.build()
        # Planning has filled the heap. The magnet's travel hides a collection, or the first frame.
        can_wait = COVERING_US < frames.duration_us <= self._heap_lasts_us
        postponed = can_wait and self._after.left_ms() < COLLECTION_MS
        if not postponed:
            self._collect()
        await self._after.finish()
        await self._rest.finish()
        self.began_us = time.ticks_us()
        while more:
            self._drive.send(frames)
            frame_us = frames.duration_us
            self._ends_us, self._frame_us = after_us(frame_us - frames.sending_us), frame_us
            self._coming = list(frames.counts)
            self.finishing = frames.is_last and not self._trajectory.braking
            self._pulse(counts, on_mark)
            self._sample()
            if postponed:
                postponed = False
                self._collect()
            # The watchers look, and may brake. In a short frame, a poll that came along with
            # them would take the time for a collection, so they wait until after that.
            if frames.is_last or 6 * frame_us > 5 * frames.longest_us:
                await asyncio.sleep_ms(0)
            counts, on_mark = self._coming, frames.ends_on_mark
            more = frames.build()
            if not more:
                await self._let_others_run(_HANDOVER_US)
            elif self._make_room(frame_us, frames):
                await self._let_others_run(_LONGEST_TURN_US)
            await self._wait_out_frame()
        self._drive.finish()
        self._rest.start(self._rest_ms)
        self.moving = self.finishing = False
        del self._trajectory, self._frames  # planning the next move needs the room
        self._pulse(counts, on_mark)
        return self.resting

    def _pulse(self, counts: "list[int]", on_mark: bool) -> None:
        self.counts, self.on_mark = counts, on_mark
        self.beat.set()
        self.beat.clear()

    def _sample(self) -> None:
        if self.sampler:
            self.sampler.sample()

    def _collect(self) -> None:
        self._uncollected_us = 0
        gc.collect()
        self._sample()

    def _make_room(self, frame_us: int, next_frame: Frames) -> bool:
        """Collect when it is due, or when the next frame will give no chance to.

        Returns False if there is no time for that, and so no room for other tasks' garbage.
        """
        self._uncollected_us += frame_us
        last_chance = next_frame.is_last or next_frame.duration_us <= COVERING_US
        if last_chance or self._uncollected_us > self._heap_lasts_us:
            if self.sampler:  # a pause would blur the edge that it may be on
                self.sampler.decide(us_until(self._ends_us) - _COLLECTING_US - _HANDOVER_US)
            if us_until(self._ends_us) < _COLLECTING_US:
                return False
            self._collect()
        return True

    async def _let_others_run(self, spare_us: int) -> None:
        """For as long as they have work, but not in the frame's last `spare_us`."""
        for _ in range(_TURNS_FOR_OTHERS):
            left_us = us_until(self._ends_us)
            if left_us < spare_us:
                break
            await asyncio.sleep_ms(0)  # any longer sleep would last for a tick of the loop
            turn_us = left_us - us_until(self._ends_us)
            self._idle_turn_us = min(self._idle_turn_us, turn_us)
            self._sample()
            if 2 * turn_us < 3 * self._idle_turn_us:
                break

    async def _wait_out_frame(self) -> None:
        while self.sampler and us_until(self._ends_us) > _HANDOVER_US:
            time.sleep_us(self.sampler.sample())
        if not self.finishing and us_until(self._ends_us) > 2 * _LONGEST_TURN_US:
            await doze(self._ends_us, _LONGEST_TURN_US // 1000)
