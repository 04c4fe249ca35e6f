"""The machine: what the motors and the magnet do to the pieces, the switches and the sensor."""

import random
from typing import Any

import numpy as np

from . import limits, mechanisms
from .drives import Drives
from .faults import Fault
from .ir_sensor import NOISE_STEP_US, SPOT_MM, IrSensor
from .magnet import Magnet
from .matrix import Matrix
from .pieces import Piece, Pieces
from .stepper import Floats
from .trace import Trace

_SPARE_STEPS = 50
_LONGEST_STEADY_S = 0.5  # a finger may close a switch at any time
_LONGEST_UNSEEN_S = 0.15  # a hand may put a piece down at any time
_TOWED_JUMP_MM_S = 20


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
        self.pieces = Pieces(profile, pieces, self.faults, seed)
        self.magnet = Magnet(profile["magnet"])
        self.magnet_up = self.magnet.up
        self.mechanism = mechanisms.build(profile["mechanism"])
        self.mechanism.lifted = not self.magnet_up
        self.stuck: dict[int, bool] = {}
        """Inputs, by pin, that are held active or inactive: by a finger, a cut wire or the sun."""
        self.interrupted = False
        """Set at a Stop or a power cut, when the magnet must rise wherever it is."""
        self.ink: list[list[Floats]] | None = None
        """Make it a list, and it gains the tool's track for each time that the magnet is up."""
        self.now_us = 0
        start = self.mechanism.home or self.mechanism.motors_at(
            *(carriage or self._clear_spot(random.Random(seed)))
        )
        self.drives = Drives(profile, start, self.faults, trace)
        self.motors = self.drives.motors
        self._trace = trace
        self._switched_us = -np.inf
        self._pressed_us: dict[int, tuple[int, int]] = {}
        buttons = [profile["stop_button"], profile["action_button"]]
        kind = profile["sensor"].get("kind", "ir") if profile["sensor"] else "none"
        ir_sensor = profile["sensor"] if kind == "ir" else None
        inputs = [ir_sensor, *buttons, *profile["switches"]]
        self._active_levels = {each["pin"]: each["inverted"] for each in inputs if each}
        self._sensor = IrSensor(seed)
        self._sensor_pin: int | None = ir_sensor and ir_sensor["pin"]
        self.matrix = Matrix(profile, self.pieces, seed) if kind == "matrix" else None
        self._felt: object = None  # how things stood when the matrix last felt them
        if matrix := self.matrix:
            self.pieces.on_hand = lambda point, put: matrix.note_hand(self.now_us, point, put)
        self._foreseen: list[tuple[bool, int]] = []  # the sensor's readings, and until when
        self._movement: list[tuple[Floats, Floats]] = []  # since the magnet last moved

    @property
    def busy_until_us(self) -> int:
        return self.drives.busy_until_us

    def carriage(self) -> tuple[float, float]:
        return self._point_now(0)

    def sensor_spot(self) -> tuple[float, float]:
        return self._point_now(complex(*self.profile["sensor"]["offset_mm"]))

    def output(self, at_us: int, pin: int, level: int) -> None:
        self._run_motors(at_us)
        self.drives.output(at_us, pin, level)
        if self.matrix:
            self.matrix.output(at_us, pin, level)
        if pin == self.profile["magnet"]["pin"]:
            self.pwm(at_us, pin, 1, level)

    def pwm(self, at_us: int, pin: int, period_ns: int, high_ns: int) -> None:
        self._run_motors(at_us)
        self.drives.pwm(at_us, pin, high_ns)
        if pin == self.profile["magnet"]["pin"]:
            self.advance(at_us)
            self.magnet.drive(period_ns, high_ns, settled=at_us >= self._settled_us())
            self._follow_magnet(high_ns > 0)

    def serial(self, at_us: int, tx: int, rx: int, baudrate: int, frame: bytes) -> bytes:
        self._run_motors(at_us)
        return self.drives.serial(at_us, tx, rx, baudrate, frame)

    def input(self, at_us: int, pin: int) -> tuple[int, int]:
        """A pin's level, and until when it is sure to stay so."""
        self._run_motors(at_us)
        if self.matrix and pin in self.matrix.inputs:
            return self._read_matrix(self.matrix, at_us, pin), at_us - 1
        if pin not in self._active_levels:
            return 1, at_us
        active, until_us = self._active(at_us, pin)
        if pin == self._sensor_pin:
            inverted, burst_changes_us = self._sensor.in_a_burst(at_us)
            active, until_us = active != inverted, min(until_us, burst_changes_us)
        return int(active == self._active_levels[pin]), until_us

    def touch_flash(self, at_us: int, path: str) -> None:
        if at_us < self.busy_until_us:
            self.faults.append(Fault("flash", at_us, f"{path} is opened while the motors run"))

    def press(self, pin: int, from_us: int, until_us: int) -> None:
        self._pressed_us[pin] = from_us, until_us

    def slip(self, motor: int, steps: float) -> None:
        """A belt moves, or fails to, without its driver's knowing."""
        self.advance(self.now_us)
        self.motors[motor].slip(steps)

    def pose(self, steps: list[float]) -> None:
        """A hand puts the motors here."""
        for index, motor in enumerate(self.motors):
            self.slip(index, steps[index] - motor.position)

    def power_off(self, at_us: int) -> None:
        """Everything stops dead, and the magnet goes where it does with no power."""
        self.advance(at_us)
        self._movement, self.interrupted = [], True
        self.drives.power_off(at_us)
        self.magnet.power_off()
        self._follow_magnet(False)
        self.interrupted = False

    def lose_control(self, at_us: int) -> None:
        """At a watchdog reset. Every pin stays as it is, and no move gets its ramp down."""
        self.advance(max(at_us, self.busy_until_us))
        self._movement = []
        if self.magnet.energised and not self.magnet_up:
            self.interrupted = True  # boot.py will let it rise, wherever it is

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
        steps = np.array([at[np.searchsorted(when, moments, "right")] for when, at in histories])
        self._movement.append((times, steps.T - [motor.slipped for motor in self.motors]))
        if self.mechanism.hits_frame(steps[:, 1:]):
            self.faults.append(Fault("frame", times[0], "the carriage runs into the frame"))
        settled = times >= self._settled_us()
        if not (settled[0] or self.mechanism.lift_mm):
            self.faults.append(Fault("magnet", times[0], "the carriage moves as the magnet does"))
        if self.magnet_up:
            track = self._track(steps[:, 1:])
            self.pieces.drag(times, track)
            if self.ink is not None:
                self.ink = self.ink or [[]]
                self.ink[-1].append(track[settled])

    def _point_now(self, offset: complex) -> tuple[float, float]:
        self._run_motors(self.now_us)
        steps = np.array([[motor.position] for motor in self.motors])
        x, y = self._track(steps, offset)[0].tolist()
        return x, y

    def _track(self, steps: Floats, offset: complex = 0) -> Floats:
        """A row of x and y for each moment: of the tool, or of a point that turns with it."""
        points, facing = self.mechanism.tool(steps)
        return (points + offset * facing).view(float).reshape(-1, 2)

    def _settled_us(self) -> float:
        return float(self._switched_us + 1000 * self.profile["magnet"]["settle_ms"])

    def _active(self, at_us: int, pin: int) -> tuple[bool, int]:
        if pin in self.stuck:
            return self.stuck[pin], at_us + 40_000
        if pin == self._sensor_pin:
            return self._sense(at_us)
        for index, switch in enumerate(self.profile["switches"]):
            if pin == switch["pin"]:
                steps = np.array([motor.position for motor in self.motors])
                gap = float(self.mechanism.switch_gaps(steps)[index])
                steady_s = max(0, gap - _SPARE_STEPS) / self.mechanism.motor_limits[0]
                return gap <= 0, at_us + int(1e6 * min(steady_s, _LONGEST_STEADY_S))
        from_us, until_us = self._pressed_us.get(pin, (0, 0))
        return from_us <= at_us < until_us, at_us

    def _read_matrix(self, matrix: Matrix, at_us: int, pin: int) -> int:
        positions = [motor.position for motor in self.motors]
        if (
            now := (positions, self.busy_until_us, self.magnet_up, self.pieces.handled)
        ) != self._felt:
            self.advance(at_us)
            matrix.feel(self.carriage(), self.magnet_up)
            self._felt = now
        return int(matrix.is_active(at_us, pin) == self.profile["sensor"]["inverted"])

    def _sense(self, at_us: int) -> tuple[bool, int]:
        self._foreseen = [each for each in self._foreseen if each[1] >= at_us]
        self._foreseen = self._foreseen or self._foresee(at_us)
        return self._foreseen[0]

    def _foresee(self, at_us: int) -> list[tuple[bool, int]]:
        """Until the pulses on their way end, and then until top speed could reach a rim."""
        if self.magnet_up:
            self.advance(at_us)
        until_us = at_us if self.magnet_up else max(at_us, self.busy_until_us)
        times_us = np.arange(at_us, until_us + 1, NOISE_STEP_US, dtype=float)
        steps = np.array([motor.preview(times_us) for motor in self.motors])
        track = self._track(steps, complex(*self.profile["sensor"]["offset_mm"]))
        beyond_mm = self.pieces.beyond_rims_mm(track)
        covered = self._sensor.covered(times_us, beyond_mm)
        clear_mm = max(0, np.abs(beyond_mm[-1]).min(initial=1e6) - SPOT_MM / 2)
        fastest_mm_s = 2 * self.mechanism.motor_limits[0] * self.mechanism.resolution_mm
        further_us = 1e6 * min(clear_mm / fastest_mm_s, _LONGEST_UNSEEN_S)
        changes = np.flatnonzero(covered[1:] != covered[:-1])
        return [
            *((bool(covered[at]), int(times_us[at + 1]) - 1) for at in changes),
            (bool(covered[-1]), int(times_us[-1] + further_us)),
        ]

    def _run_motors(self, at_us: int) -> None:
        self.now_us = max(self.now_us, at_us)
        for motor in self.motors:
            motor.run_until(at_us)

    def _follow_magnet(self, level: bool) -> None:
        if self._trace:
            self._trace.record("solenoid", [self.now_us], [level])
        if (up := self.magnet.up) == self.magnet_up:
            return
        self.pieces.recover(self.now_us, np.array(self.carriage()))
        self.check_limits()
        self.end_ink()
        self.magnet_up, self._switched_us, self.pieces.held = up, self.now_us, None
        self.mechanism.lifted = not up
        if up:
            self.pieces.snap(self.now_us, np.array(self.carriage()), self.interrupted)
            self.interrupted = False
            if self.ink is not None:
                self.ink.append([])

    def end_ink(self) -> None:
        """A tool leaves a dot even if it has not moved."""
        if self.magnet_up and self.ink:
            self.ink[-1].append(np.array([self.carriage()]))

    def check_limits(self) -> None:
        """At rest only. It is done by itself whenever the magnet moves."""
        movement, self._movement = self._movement, []
        if not (movement and self.drives.stepped):  # a servo smooths its own motion
            return
        times = np.concatenate([times for times, _ in movement])
        steps = np.concatenate([movement[0][1][:1], *(steps[1:] for _, steps in movement)])
        checks = [
            (f"motor {index + 1}", steps[:, index : index + 1], self.mechanism.motor_limits, 1.0)
            for index in range(len(self.motors))
        ]
        if self.pieces.held is not None:
            pieces, resolution = self.profile["pieces"], self.mechanism.resolution_mm
            jump = self.profile["mechanism"].get("jump_mm_s", _TOWED_JUMP_MM_S)
            tow = pieces["tow_speed_mm_s"], pieces["tow_accel_mm_s2"], jump
            slipped = [motor.slipped for motor in self.motors]
            checks.append(("the piece in tow", self._track((steps + slipped).T), tow, resolution))
        for who, positions, allowed, resolution in checks:
            if excess := limits.excess(times, positions, allowed, resolution):
                self.faults.append(Fault("limit", excess[0], f"{who} {excess[1]}"))

    def _clear_spot(self, rng: random.Random) -> tuple[float, float]:
        width, depth = self.profile["mechanism"]["travel_mm"]
        while True:
            spot = rng.uniform(0, width), rng.uniform(0, depth)
            if self.pieces.nearest_mm(spot) > 1.2 * self.profile["magnet"]["pull_mm"]:
                return spot
