"""Cuts a trajectory into frames: one short train of step pulses for each motor.

The RMT peripheral has no queue and must not be aborted, so a move is sent as trains of about
40 ms, each built while the one before it runs. A frame is a few slices, and within a slice
each motor steps at a constant rate. Steps come from rounding absolute positions, so no error
can accumulate.
"""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from .trajectory import Trajectory

    ToSteps = Callable[[float, float], Sequence[float]]
    Slice = tuple[int, Sequence[float], bool]  # microseconds, positions at its end, on the mark

TICK_US = 2  # at this resolution one RMT entry can span a whole frame
LONGEST_SLICE_US = 13_333
_SHORTEST_SLICE_US = 1_000
_PULSE_TICKS = 2
_START_DELAY_US = 100  # write_pulses starts a train this late, and 1 µs later for each entry
_REVERSAL_TICKS = 500  # a step back within 0.75 ms can trip the TMC2208's over-current guard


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
    ) -> None:
        self.counts = list(counts)  # the motors' positions when this frame has been sent
        self.directions = [0] * len(counts)  # +1 or -1; 0 until the motor has stepped
        self.trains = trains  # ticks: low, high, low, ...
        self.duration_us = 0
        self.ends_on_mark = False
        self._trajectory = trajectory
        self._to_steps = to_steps
        self._positions = to_steps(*trajectory.point)
        self._slice_us = slice_us
        self._slices_a_frame = frame_us // slice_us
        self._ahead: list[Slice] = []

    def build(self) -> bool:
        slices = self._gather()
        if not slices:
            return False
        for motor in range(len(self.counts)):
            self._fill(self.trains[motor], motor, slices)
        _, self._positions, self.ends_on_mark = slices[-1]
        return True

    def _gather(self) -> "list[Slice]":
        """The slices of the next frame. One slice alone would leave little time for other work."""
        most = self._slices_a_frame
        sight = most + 2 if most > 2 else most
        ahead = self._ahead
        while len(ahead) < sight and self._trajectory.left_s:
            ahead.append(self._next_slice())
        count = self._run_length()
        count = most - 1 if count == most + 1 else min(count, most)
        slices, self._ahead = ahead[:count], ahead[count:]
        self.duration_us = 0
        for slice_us, _, _ in slices:
            self.duration_us += slice_us
        return slices

    def _run_length(self) -> int:
        """How many slices come before a reversal or the mark: DIR changes only between trains."""
        ahead = self._ahead
        length = len(ahead)
        for motor in range(len(self.counts)):
            count, moved = self.counts[motor], 0
            for index in range(length):
                steps = round(ahead[index][1][motor]) - count - moved
                if steps * moved < 0 or (index and ahead[index - 1][2]):
                    length = index
                    break
                moved += steps
        return length

    def _next_slice(self) -> "Slice":
        trajectory = self._trajectory
        slice_us, on_mark = self._slice_us, False
        if not trajectory.braking:
            # Share the time up to the mark, or the end, evenly, so that no sliver is left.
            left_us = round((trajectory.left_s - trajectory.mark_s) * 1e6)
            count = left_us // slice_us + 1
            slice_us = max(_SHORTEST_SLICE_US, left_us // max(1, count))
            if count <= 1 and trajectory.mark_s:
                trajectory.mark_s, on_mark = 0.0, True
        trajectory.advance(slice_us * 1e-6)
        x, y = trajectory.point
        return slice_us, self._to_steps(x, y), on_mark

    def _fill(self, train: "list[int]", motor: int, slices: "list[Slice]") -> None:
        del train[:]  # unlike clear(), this keeps the list's memory
        count, position = self.counts[motor], self._positions[motor]
        steps = round(slices[-1][1][motor]) - count
        # The train is short by its own start delay, so that frames follow each other on time.
        ticks = (self.duration_us - _START_DELAY_US - 2 * abs(steps) - 1) // TICK_US
        if not steps:
            train.append(ticks)
            return
        direction = 1 if steps > 0 else -1
        least_rest = _REVERSAL_TICKS if direction == -self.directions[motor] else 1
        self.directions[motor] = direction
        self.counts[motor] += steps
        elapsed_us = used = 0
        for slice_us, positions, _ in slices:
            end = positions[motor]
            steps = abs(round(end) - count)
            if steps:
                start = elapsed_us * ticks // self.duration_us
                period = slice_us * ticks // self.duration_us / max(abs(end - position), 1e-3)
                first = start + int(period * min(1, abs(count + 0.5 * direction - position)))
                rest = max(least_rest, min(first, ticks) - used)
                low = max(1, round(period) - _PULSE_TICKS)
                at = len(train)
                train += [low, _PULSE_TICKS] * steps
                train[at] = rest
                used += rest - low + steps * (low + _PULSE_TICKS)
                count += direction * steps
                least_rest = 1
            position = end
            elapsed_us += slice_us
        train.append(max(1, ticks - used))
