"""The wiring: from pin levels to motors, magnet and pieces, and back to switches and sensor."""

import random
from itertools import accumulate
from typing import Any

import numpy as np

from . import limits
from .faults import Fault
from .magnet import Magnet
from .mechanism import HBot
from .pieces import Piece, Pieces
from .stepper import Floats, Stepper
from .tmc2208 import Tmc2208
from .trace import Trace

_SPARE_STEPS = 50
_LONGEST_STEADY_S = 0.5  # a finger may close a switch at any time
_SENSING_GRID_US = 500


class World:
    """Calls come in the order of time. Nothing is worked out until something depends on it."""

    def __init__(
        self,
        profile: dict[str, Any],
        pieces: list[Piece],
        *,
        carriage: tuple[float, float] | None = None,
        seed: int = 0,
        trace: Trace | None = None,
    ) -> None:
        """With no `carriage`, it starts anywhere that is clear of the pieces."""
        self.profile = profile
        self.faults: list[Fault] = []
        self.pieces = Pieces(profile, pieces, self.faults)
        self.mechanism = HBot(profile["mechanism"])
        self.magnet = Magnet(profile["magnet"])
        self.magnet_up = self.magnet.up
        self.drivers = {at: Tmc2208() for at, each in enumerate(profile["motors"]) if each["uart"]}
        self.stuck: dict[int, bool] = {}
        """Inputs, by pin, that are held active or inactive: by a finger, a cut wire or the sun."""
        self.interrupted = False
        """Set at a Stop or a power cut, when the magnet must rise wherever it is."""
        self.now_us = 0
        self.busy_until_us = 0  # when the last train ends
        self._trace = trace
        start = self.mechanism.motors_at(*(carriage or self._clear_spot(random.Random(seed))))
        self.motors = [
            Stepper(f"motor {number}", position, self.faults)
            for number, position in enumerate(start, 1)
        ]
        self._wires = {
            motor[f"{role}_pin"]: (role, index)
            for index, motor in enumerate(profile["motors"])
            for role in ("step", "dir", "enable")
        }
        self._step_levels = [0] * len(self.motors)
        self._switched_us = -np.inf
        self._pressed_us: dict[int, tuple[int, int]] = {}
        inputs = [
            *map(profile.get, ("sensor", "stop_button", "action_button")),
            *profile["switches"],
        ]
        self._active_levels = {each["pin"]: each["inverted"] for each in inputs if each}
        self._set_strides()
        self._movement: list[tuple[Floats, Floats]] = []  # since the magnet last moved

    def carriage(self) -> tuple[float, float]:
        return self.mechanism.carriage([motor.position for motor in self.motors])

    def output(self, at_us: int, pin: int, level: int) -> None:
        self._run_motors(at_us)
        if pin == self.profile["magnet"]["pin"]:
            self.pwm(at_us, pin, 1, level)
        elif pin in self._wires:
            role, index = self._wires[pin]
            self._record(f"{role}{index + 1}", [at_us], [level])
            wiring = self.profile["motors"][index]
            if role == "dir":
                self.motors[index].turn(at_us, forward=level == wiring["invert_dir"])
            elif role == "enable":
                self.motors[index].enabled = level == wiring["invert_enable"]
            else:
                self.motors[index].pulse([at_us] if level > self._step_levels[index] else [])
                self._step_levels[index] = level

    def pwm(self, at_us: int, pin: int, period_ns: int, high_ns: int) -> None:
        if pin == self.profile["magnet"]["pin"]:
            self._record("solenoid", [at_us], [high_ns > 0])
            self.advance(at_us)
            settled = at_us >= self._switched_us + 1000 * self.profile["magnet"]["settle_ms"]
            self.magnet.drive(period_ns, high_ns, settled)
            self._follow_magnet()

    def serial(self, tx: int, rx: int, baudrate: int, frame: bytes) -> bytes:
        """What comes back. Both pins are on a driver's one wire, so that begins with an echo."""
        for index, driver in self.drivers.items():
            wiring = self.profile["motors"][index]["uart"]
            if (tx, rx) == (wiring["tx_pin"], wiring["rx_pin"]):
                reply = driver.answer(baudrate, frame)
                self._set_strides()
                return frame + reply
        return b""

    def press(self, pin: int, from_us: int, until_us: int) -> None:
        self._pressed_us[pin] = from_us, until_us

    def slip(self, motor: int, steps: float) -> None:
        """A belt moves, or fails to, without its driver's knowing."""
        self.advance(self.now_us)
        self.motors[motor].slip(steps)

    def power_off(self, at_us: int) -> None:
        """Everything stops dead, and the magnet goes where it does with no power."""
        self.advance(at_us)
        self._movement, self.busy_until_us, self.interrupted = [], at_us, True
        for motor in self.motors:
            motor.power_off()
        for driver in self.drivers.values():
            driver.power_on()
        self._set_strides()
        self.magnet.power_off()
        self._record("solenoid", [at_us], [0])
        self._follow_magnet()
        self.interrupted = False

    def train(
        self, at_us: int, pin: int, tick_us: float, ticks: list[int], levels: list[bool] | bool
    ) -> None:
        """`levels` has one for each entry, or is the first of alternating ones."""
        role, index = self._wires.get(pin, ("", 0))
        if role != "step":
            return
        edges = [0, *accumulate(ticks)]
        self.busy_until_us = max(self.busy_until_us, at_us + round(tick_us * edges[-1]))
        if isinstance(levels, bool):
            rising = edges[1 - levels : -1 : 2]
            levels = [levels, not levels] * len(ticks) if self._trace else []
        else:
            changes = zip(edges[:-1], [False, *levels], levels, strict=False)
            rising = [edge for edge, before, after in changes if after > before]
        self.motors[index].pulse([at_us + tick_us * edge for edge in rising])
        if self._trace:
            times_us = [at_us + tick_us * edge for edge in edges]
            self._trace.record(f"step{index + 1}", times_us, [*levels[: len(ticks)], 0])

    def input(self, at_us: int, pin: int) -> tuple[int, int]:
        """A pin's level, and until when it is sure to stay so."""
        self._run_motors(at_us)
        if pin not in self._active_levels:
            return 1, at_us
        active, until_us = self._active(at_us, pin)
        return int(active == self._active_levels[pin]), until_us

    def touch_flash(self, at_us: int, path: str) -> None:
        if at_us < self.busy_until_us:
            self.faults.append(Fault("flash", at_us, f"{path} is opened while the motors run"))

    def advance(self, at_us: int) -> None:
        """Bring the pieces up to date, and note any fault."""
        self._run_motors(at_us)
        histories = [motor.take_history() for motor in self.motors]
        times = np.unique(np.concatenate([times for times, _ in histories]))
        if self.magnet.energised:
            on_s = (self.now_us - self._switched_us) / 1e6
            if on_s > self.profile["magnet"]["max_on_s"]:
                self.faults.append(Fault("magnet", at_us, f"the coil is on for {on_s:.0f} s"))
        if not times.size:
            return
        moments = np.r_[-np.inf, times]
        steps = [at[np.searchsorted(when, moments, side="right")] for when, at in histories]
        slipped = [motor.slipped for motor in self.motors]
        self._movement.append((times, np.column_stack(steps) - slipped))
        track = np.column_stack(self.mechanism.carriage(steps))[1:]
        if self.mechanism.hits_frame(track):
            self.faults.append(Fault("frame", times[0], "the carriage runs into the frame"))
        if times[0] < self._switched_us + 1000 * self.profile["magnet"]["settle_ms"]:
            self.faults.append(Fault("magnet", times[0], "the carriage moves as the magnet does"))
        if self.magnet_up:
            self.pieces.drag(times, track)

    def _active(self, at_us: int, pin: int) -> tuple[bool, int]:
        if pin in self.stuck:
            return self.stuck[pin], at_us + 40_000
        if pin == self.profile["sensor"]["pin"]:
            return self._sense(at_us)
        gaps = self.mechanism.switch_gaps([motor.position for motor in self.motors])
        for switch, gap in zip(self.profile["switches"], gaps, strict=True):
            if pin == switch["pin"]:
                steady_s = max(0, gap - _SPARE_STEPS) / self.mechanism.motor_limits[0]
                return gap <= 0, at_us + int(1e6 * min(steady_s, _LONGEST_STEADY_S))
        from_us, until_us = self._pressed_us.get(pin, (0, 0))
        return from_us <= at_us < until_us, at_us

    def _sense(self, at_us: int) -> tuple[bool, int]:
        if self.magnet_up:
            self.advance(at_us)
        until_us = at_us if self.magnet_up else max(at_us, self.busy_until_us)
        times_us = np.arange(at_us, until_us + 1, _SENSING_GRID_US, dtype=float)
        carriage = self.mechanism.carriage([motor.preview(times_us) for motor in self.motors])
        covered = self.pieces.cover(np.column_stack(carriage) + self.profile["sensor"]["offset_mm"])
        last_alike = int(np.append(covered != covered[0], True).argmax()) - 1
        return bool(covered[0]), int(times_us[last_alike])

    def _run_motors(self, at_us: int) -> None:
        self.now_us = max(self.now_us, at_us)
        for motor in self.motors:
            motor.run_until(at_us)

    def _set_strides(self) -> None:
        for index, driver in self.drivers.items():
            expected = self.profile["motors"][index]["uart"]["microsteps"]
            self.motors[index].stride = expected / driver.microsteps

    def _follow_magnet(self) -> None:
        if (up := self.magnet.up) == self.magnet_up:
            return
        self.pieces.recover(self.now_us, np.array(self.carriage()))
        self._check_limits()
        self.magnet_up, self._switched_us, self.pieces.held = up, self.now_us, None
        if up:
            self.pieces.snap(self.now_us, np.array(self.carriage()), self.interrupted)
            self.interrupted = False

    def _check_limits(self) -> None:
        movement, self._movement = self._movement, []
        if not movement:
            return
        times = np.concatenate([times for times, _ in movement])
        steps = np.concatenate([movement[0][1][:1], *(steps[1:] for _, steps in movement)])
        checks = [
            (f"motor {index + 1}", steps[:, index : index + 1], self.mechanism.motor_limits, 1.0)
            for index in range(len(self.motors))
        ]
        if self.pieces.held is not None:
            pieces, resolution = self.profile["pieces"], self.mechanism.resolution_mm
            jump = self.mechanism.motor_limits[2] * resolution
            tow = pieces["tow_speed_mm_s"], pieces["tow_accel_mm_s2"], jump
            track = np.column_stack(self.mechanism.carriage(list(steps.T)))
            checks.append(("the piece in tow", track, tow, resolution))
        for who, positions, allowed, resolution in checks:
            if excess := limits.excess(times, positions, allowed, resolution):
                self.faults.append(Fault("limit", excess[0], f"{who} {excess[1]}"))

    def _clear_spot(self, rng: random.Random) -> tuple[float, float]:
        width, depth = self.profile["mechanism"]["travel_mm"]
        while True:
            spot = rng.uniform(0, width), rng.uniform(0, depth)
            if self.pieces.nearest_mm(spot) > 1.2 * self.profile["magnet"]["pull_mm"]:
                return spot

    def _record(self, signal: str, times_us: list[Any], levels: list[Any]) -> None:
        if self._trace:
            self._trace.record(signal, times_us, levels)
