"""Motors that hold the position that they are given. A step is their smallest unit of that."""

import time

from machine import PWM, UART, Pin

from ..timing import after_us, us_until
from . import Drive

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ..motion.frames import Frames

_EVERY_ID, _SYNC_WRITE = 0xFE, 0x83
_TORQUE_ENABLE, _GOAL_POSITION = 24, 30


class _Servos(Drive):
    positions = (0, 0)  # the lowest and the highest

    def __init__(self, profile: "dict[str, Any]") -> None:
        self._motors: Sequence[dict[str, Any]] = profile["motors"]
        self._frame_ends_us, self._frame_us = after_us(0), 0

    def longest_frame_us(self, steps_s: float) -> int:
        return 25_000

    def send(self, frames: "Frames") -> None:
        positions = [
            each["zero"] + (-count if each["invert_dir"] else count)
            for each, count in zip(self._motors, frames.counts)
        ]
        self.finish()
        self._write([min(max(each, self.positions[0]), self.positions[1]) for each in positions])
        self._frame_ends_us, self._frame_us = after_us(frames.duration_us), frames.duration_us

    def finish(self) -> None:
        left_us = us_until(self._frame_ends_us)
        if 0 < left_us <= self._frame_us:  # an old deadline comes round again
            time.sleep_us(left_us)

    def _write(self, positions: "Sequence[int]") -> None:
        raise NotImplementedError


class HobbyServos(_Servos):
    """A position is a pulse's length in microseconds."""

    positions = (400, 2600)

    def __init__(self, profile: "dict[str, Any]") -> None:
        super().__init__(profile)
        self._pwms = [PWM(Pin(each["pin"]), freq=50, duty_u16=0) for each in self._motors]

    def enable(self, on: bool) -> None:
        if not on:
            self._write([0] * len(self._pwms))

    def _write(self, positions: "Sequence[int]") -> None:
        for pwm, position in zip(self._pwms, positions):
            pwm.duty_ns(1000 * position)


class Dynamixels(_Servos):
    """AX-12As on one wire. One packet moves them all, so that none lags."""

    positions = (0, 1023)

    def __init__(self, profile: "dict[str, Any]") -> None:
        super().__init__(profile)
        bus = profile["bus"]
        self._uart = UART(1, baudrate=1_000_000, tx=bus["tx_pin"], rx=bus["rx_pin"])

    def enable(self, on: bool) -> None:
        self._sync_write(_TORQUE_ENABLE, [int(on)] * len(self._motors), 1)

    def _write(self, positions: "Sequence[int]") -> None:
        self._sync_write(_GOAL_POSITION, positions, 2)

    def _sync_write(self, address: int, values: "Sequence[int]", size: int) -> None:
        body = bytes([_EVERY_ID, (size + 1) * len(values) + 4, _SYNC_WRITE, address, size])
        for each, value in zip(self._motors, values):
            body += bytes([each["id"]]) + value.to_bytes(size, "little")
        self._uart.write(b"\xff\xff" + body + bytes([~sum(body) & 0xFF]))
