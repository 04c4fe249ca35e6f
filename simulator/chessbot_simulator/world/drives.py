"""From the signals on the motors' wires to their steps."""

import math
from collections import defaultdict
from itertools import accumulate
from typing import Any

from .faults import Fault
from .stepper import Stepper
from .tmc2208 import Tmc2208
from .trace import Trace

# The DRV8825's, which is the slowest of the drivers in both.
_SHORTEST_PULSE_US = 1.9
_WAKE_US = 1_700

_SLEW_STEPS_S = {"servo": 4000, "dynamixel": 1200}
_SYNC_WRITE = b"\xff\xff\xfe"
_GOAL_POSITION = 30


class Drives:
    def __init__(
        self, wiring: dict[str, Any], start: list[float], faults: list[Fault], trace: Trace | None
    ) -> None:
        self.motors = [Stepper(f"motor {at}", steps, faults) for at, steps in enumerate(start, 1)]
        self.busy_until_us = 0  # when the last pulse that is on its way ends
        self._wiring, self._bus = wiring["motors"], wiring["bus"]
        self.stepped = self._wiring[0]["kind"] == "stepper"
        self.drivers = {at: Tmc2208() for at, each in enumerate(self._wiring) if each.get("uart")}
        self._trace = trace
        self._faults = faults
        self._wires: dict[int, list[tuple[str, int]]] = defaultdict(list)  # EN may go to several
        for index, motor in enumerate(self._wiring):
            for key in (key for key in motor if key.endswith("pin")):
                self._wires[motor[key]].append((key.removesuffix("_pin"), index))
        held = wiring.get("held_pins", {})
        self._held = {pin: int(level == "high") for level, pins in held.items() for pin in pins}
        self._unheld: set[int]
        self._step_levels = [0] * len(start)
        self._power_on()

    def output(self, at_us: int, pin: int, level: int) -> None:
        if pin in self._held:
            self._unheld = (
                self._unheld - {pin} if level == self._held[pin] else {pin, *self._unheld}
            )
            for motor in self.motors:
                motor.awake_us = math.inf if self._unheld else at_us + _WAKE_US
        for role, index in self._wires.get(pin, ()):
            self._signal(at_us, role, index, level)

    def _signal(self, at_us: int, role: str, index: int, level: int) -> None:
        motor, wiring = self.motors[index], self._wiring[index]
        if self._trace:
            self._trace.record(f"{role}{index + 1}", [at_us], [level])
        if role == "dir":
            motor.turn(at_us, forward=level == wiring["invert_dir"])
        elif role == "enable":
            motor.enabled = level == wiring["invert_enable"]
        elif role == "step":
            motor.pulse([at_us] if level > self._step_levels[index] else [])
            self._step_levels[index] = level

    def train(
        self, at_us: int, pin: int, tick_us: float, ticks: list[int], levels: list[bool] | bool
    ) -> None:
        """`levels` has one for each entry, or is the first of alternating ones."""
        role, index = self._wires.get(pin, [("", 0)])[0]
        if role != "step":
            return
        if ticks and tick_us * min(ticks) < _SHORTEST_PULSE_US:
            self._faults.append(
                Fault("lost_step", at_us, f"motor {index + 1} gets too short a pulse")
            )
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

    def pwm(self, at_us: int, pin: int, high_ns: int) -> None:
        role, index = self._wires.get(pin, [("", 0)])[0]
        if role == "pin" and high_ns:
            self._position(at_us, index, high_ns // 1000)

    def serial(self, at_us: int, tx: int, rx: int, baudrate: int, frame: bytes) -> bytes:
        """What comes back. Both of a driver's pins are on its one wire, so first an echo."""
        if self._bus and (tx, baudrate) == (self._bus["tx_pin"], 1_000_000):
            self._dynamixel(at_us, frame)
        for index, driver in self.drivers.items():
            wiring = self._wiring[index]["uart"]
            if (tx, rx) == (wiring["tx_pin"], wiring["rx_pin"]):
                reply = driver.answer(baudrate, frame)
                self._set_strides()
                return frame + reply
        return b""

    def power_off(self, at_us: int) -> None:
        self.busy_until_us = at_us
        for motor in self.motors:
            motor.power_off()
        for driver in self.drivers.values():
            driver.power_on()
        self._power_on()

    def _power_on(self) -> None:
        """A driver whose EN is tied to ground is on at once."""
        self._unheld = {*self._held}
        for motor, wiring in zip(self.motors, self._wiring, strict=True):
            motor.enabled = self.stepped and "enable_pin" not in wiring
            motor.awake_us = math.inf if self._unheld else -math.inf
        self._set_strides()

    def _dynamixel(self, at_us: int, packet: bytes) -> None:
        """An AX-12A ignores a packet that is damaged."""
        whole = packet.startswith(_SYNC_WRITE) and len(packet) == packet[3] + 4
        if (
            whole
            and sum(packet[2:]) % 256 == 255
            and packet[4:7] == bytes([0x83, _GOAL_POSITION, 2])
        ):
            goals = {
                packet[at]: int.from_bytes(packet[at + 1 : at + 3], "little")
                for at in range(7, len(packet) - 1, 3)
            }
            for index, wiring in enumerate(self._wiring):
                if goals.get(wiring["id"], 1024) < 1024:
                    self._position(at_us, index, goals[wiring["id"]])

    def _position(self, at_us: int, index: int, position: int) -> None:
        """A servo goes there at its top speed."""
        motor, wiring = self.motors[index], self._wiring[index]
        steps = round(
            (position - wiring["zero"]) * (-1 if wiring["invert_dir"] else 1) - motor.position
        )
        times_us = [
            at_us + 1000 + 1e6 * each / _SLEW_STEPS_S[wiring["kind"]] for each in range(abs(steps))
        ]
        motor.power_off()
        motor.enabled = True
        motor.turn(at_us, forward=steps > 0)
        motor.pulse(times_us)
        self.busy_until_us = round(max([self.busy_until_us, *times_us]))

    def _set_strides(self) -> None:
        for index, driver in self.drivers.items():
            self.motors[index].stride = (
                self._wiring[index]["uart"]["microsteps"] / driver.microsteps
            )
