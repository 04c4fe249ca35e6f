"""Cuts a trajectory into frames: one short train of step pulses for each motor.

The RMT peripheral has no queue and must not be aborted, so a move is sent as trains of about
40 ms, each built while the one before it runs. A frame is a few slices, and within a slice
each motor steps at a constant rate. Steps come from rounding absolute positions, so no error
can accumulate.

On MicroPython every float is a heap object, so positions become integers, in 256ths of a step,
as soon as the kinematics has given them. They are offset by half a step, so that shifting rounds.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from .trajectory import Trajectory

    ToSteps = Callable[[float, float, Sequence[float]], Sequence[float]]
    Slice = tuple[int, list[int], bool]  # microseconds, positions at its end, on the mark

TICK_US = 2  # at this resolution one RMT entry can span a whole frame
COLLECTION_MS = 10  # how long a garbage collection stops everything
COVERING_US = 2000 * COLLECTION_MS  # a longer frame has time for one, and for building the next
_SHORTEST_SLICE_US = 1_000
_PAIRED_SLICE_US = 6_667  # a chip has not the time to solve an arm's kinematics so often
_HURRIED_US = 10_000  # while so short a frame runs, there is time to build only a small one
_PULSE_TICKS = 2
_START_DELAY_US = 100  # write_pulses starts a train this late, and 1 µs later for each entry
_REVERSAL_TICKS = 500  # a step back within 0.75 ms can trip the TMC2208's over-current guard

_four_steps = [0, _PULSE_TICKS] * 4  # reused, to make no garbage


def pace(steps_s: float, frame_us: int) -> float:
    """The share of its planned speed at which a motor with this top rate may run.

    A train makes up for its start delay, and for rounded periods, by being that much denser.
    With fine steps, that would put the motor more than one step ahead of its limit.
    """
    steps = steps_s * frame_us * 1e-6
    ahead = steps_s * (_START_DELAY_US + (2 + TICK_US / 2) * steps) * 1e-6
    return min(1.0, 1 - (ahead - 1) / steps)


def short_frame_us(slice_us: int) -> int:
    """The fewest whole slices that cover a collection."""
    return (COVERING_US // slice_us + 1) * slice_us


class Frames:
    """Call `build` and send `trains`, until it returns False."""

    def __init__(
        self,
        trajectory: "Trajectory",
        to_steps: "ToSteps",
        counts: "Sequence[int]",
        trains: "list[list[int]]",
        slice_us: int,
        frame_us: int,
        pace: float = 1.0,
        meanwhile: "Callable[[], None]" = lambda: None,
    ) -> None:
        """`meanwhile` is called between the parts of a frame's work."""
        self.counts = list(counts)  # the motors' positions when this frame has been sent
        self.directions = [0] * len(counts)  # +1 or -1; 0 until the motor has stepped
        self.trains = trains  # ticks: low, high, low, ...
        self.duration_us = 0
        self.sending_us = 0  # of that, what passes before the last train has started
        self.longest_us = frame_us - frame_us % slice_us
        self.ends_on_mark = self.is_last = False
        self._meanwhile = meanwhile
        self._trajectory = trajectory
        self._to_steps = to_steps
        self._steps: Sequence[float] = counts
        self._positions = self._solved = [(count << 8) + 128 for count in counts]
        self._solved_before: list[int] | None = None  # two whole slices before `_solved`
        self._slice_us = slice_us
        self._s_per_us = pace * 1e-6  # the trajectory's time, for each microsecond of ours
        self._slices_a_frame = frame_us // slice_us
        self._ahead: list[Slice] = []

    def build(self) -> bool:
        """A frame of one slice would leave little time for other work, so that is avoided."""
        ahead, most = self._ahead, self._slices_a_frame
        if 0 < self.duration_us < _HURRIED_US:
            most = min(most, 3)
        while len(ahead) < (most + 2 if most > 2 else most) and self._trajectory.left_s:
            self._add_slices()
            self._meanwhile()
        if not ahead:
            return False
        count = self._run_length()
        count = most - 1 if count == most + 1 else min(count, most)
        self.duration_us = self.sending_us = 0
        for index in range(count):
            self.duration_us += ahead[index][0]
        for motor in range(len(self.counts)):
            self._fill(self.trains[motor], motor, count)
            self.sending_us += _START_DELAY_US + len(self.trains[motor])
            self._meanwhile()
        _, self._positions, self.ends_on_mark = ahead[count - 1]
        del ahead[:count]
        self.is_last = not (ahead or self._trajectory.left_s)
        return True

    def _add_slices(self) -> None:
        """One; or two short ones, with the point between them on a parabola."""
        trajectory = self._trajectory
        slice_us, on_mark, paired = self._slice_us, False, False
        left_us = int((trajectory.left_s - trajectory.mark_s) / self._s_per_us)
        if left_us >= 8 * slice_us:
            paired = slice_us < _PAIRED_SLICE_US
        elif not trajectory.braking:
            # Share the time up to the mark, or the end, evenly, so that no sliver is left.
            count = left_us // slice_us + 1
            slice_us = max(_SHORTEST_SLICE_US, left_us // max(1, count))
            if count <= 1 and trajectory.mark_s:
                trajectory.mark_s, on_mark = 0.0, True
        before, start = self._solved_before, self._solved
        if paired and before:
            end = self._solve(2 * slice_us)
            middle = [(6 * start[i] + 3 * end[i] - before[i]) >> 3 for i in range(len(end))]
            self._ahead.append((slice_us, middle, False))
        else:
            if paired:
                self._ahead.append((slice_us, self._solve(slice_us), False))
            end = self._solve(slice_us)
        self._ahead.append((slice_us, end, on_mark))
        self._solved_before, self._solved = start if paired else None, end

    def _solve(self, later_us: int) -> "list[int]":
        self._trajectory.advance(later_us * self._s_per_us)
        x, y = self._trajectory.point
        self._steps = self._to_steps(x, y, self._steps)
        return [int(steps * 256) + 128 for steps in self._steps]

    def _run_length(self) -> int:
        """How many slices come before a reversal or the mark: DIR changes only between trains."""
        ahead = self._ahead
        length = len(ahead)
        for motor in range(len(self.counts)):
            count, moved = self.counts[motor], 0
            for index in range(length):
                steps = (ahead[index][1][motor] >> 8) - count - moved
                if steps * moved < 0 or (index and ahead[index - 1][2]):
                    length = index
                    break
                moved += steps
        return length

    def _fill(self, train: "list[int]", motor: int, slices: int) -> None:
        del train[:]  # unlike clear(), this keeps the list's memory
        ahead, position, duration_us = self._ahead, self._positions[motor], self.duration_us
        steps = (ahead[slices - 1][1][motor] >> 8) - self.counts[motor]
        # The train is short by its own start delay, so that frames follow each other on time.
        ticks = (duration_us - _START_DELAY_US - 2 * abs(steps) - 1) // TICK_US
        start = used = 0
        if steps:
            direction = 1 if steps > 0 else -1
            least_rest = _REVERSAL_TICKS if direction == -self.directions[motor] else 1
            self.directions[motor] = direction
            self.counts[motor] += steps
            for index in range(slices):
                span, end = ahead[index][0] * ticks // duration_us, ahead[index][1][motor]
                steps = abs((end >> 8) - (position >> 8))
                if steps:
                    rise = abs(end - position)
                    to_first = 256 - (position & 255) if direction > 0 else (position & 255) + 1
                    rest = max(least_rest, start + span * to_first // rise - used)
                    low = max(1, (span * 256 + rise // 2) // rise - _PULSE_TICKS)
                    _add_steps(train, rest, low, steps)
                    used += rest - low + steps * (low + _PULSE_TICKS)
                    least_rest = 1
                position, start = end, start + span
        train.append(max(1, ticks - used))


def _add_steps(train: "list[int]", first_low: int, low: int, steps: int) -> None:
    """Four at a time: one by one is slow, and all at once makes garbage."""
    at, four = len(train), _four_steps
    four[0] = four[2] = four[4] = four[6] = low
    for _ in range((steps + 3) >> 2):
        train.extend(four)
    del train[at + 2 * steps :]
    train[at] = first_low
