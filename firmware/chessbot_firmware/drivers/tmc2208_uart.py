"""A TMC2208's registers, over its single wire: current, microsteps and temperature."""

import struct

from machine import UART, Pin

from .. import faults
from ..faults import Fault

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_GCONF, _GSTAT, _IFCNT, _IHOLD_IRUN, _CHOPCONF, _DRV_STATUS = 0x00, 0x01, 0x02, 0x10, 0x6C, 0x6F
_BY_UART = 0x1C0  # GCONF: neither the trimmer nor the pins set anything
_USUAL_CHOPPER = 0x1000_0053  # CHOPCONF as at power-on
_FINE_SENSE = 1 << 17
_WAS_RESET, _HOT, _SHUT_DOWN = 0x01, 0x01, 0x3E
_SENSE_OHMS = 0.11 + 0.03  # the module's resistor, and what the chip adds to it
_FULL_VOLTS, _FINE_FULL_VOLTS = 0.325, 0.18
_ATTEMPTS = 3


def _with_crc(frame: bytes) -> bytes:
    crc = 0
    for byte in frame:
        for bit in range(8):
            crc = (crc << 1 ^ (7 if (crc >> 7 ^ byte >> bit) & 1 else 0)) & 0xFF
    return frame + bytes([crc])


class Tmc2208Uart:
    def __init__(self, settings: "dict[str, Any]") -> None:
        self._settings = settings
        self._configured = False
        self._rest_line()

    def check(self) -> bool:
        """Every driver has the same address, so they take turns on one UART, each on its pins."""
        tx, rx = self._settings["tx_pin"], self._settings["rx_pin"]
        self._uart = UART(1, baudrate=115_200, tx=tx, rx=rx, timeout=20, timeout_char=20)
        try:
            if self._read(_GSTAT) & _WAS_RESET or not self._configured:
                self._configure()
            status = self._read(_DRV_STATUS)
        finally:
            self._uart.deinit()
            self._rest_line()
        if status & _SHUT_DOWN:
            raise Fault(faults.DRIVER_SHUT_DOWN)
        return bool(status & _HOT)

    def _rest_line(self) -> None:
        Pin(self._settings["tx_pin"], Pin.OUT, value=1)

    def _configure(self) -> None:
        peak_volts = self._settings["current_ma"] / 1000 * 1.414 * _SENSE_OHMS
        fine = peak_volts <= _FINE_FULL_VOLTS
        run = round(32 * peak_volts / (_FINE_FULL_VOLTS if fine else _FULL_VOLTS)) - 1
        coarseness = 11 - len(bin(self._settings["microsteps"]))  # 0 for 256, 8 for whole steps
        self._write(_GCONF, _BY_UART)
        self._write(_CHOPCONF, _USUAL_CHOPPER | _FINE_SENSE * fine | coarseness << 24)
        self._write(_IHOLD_IRUN, 8 << 16 | run << 8 | run // 2)
        self._write(_GSTAT, 7)  # ones clear the flags
        self._configured = True

    def _read(self, register: int) -> int:
        for _ in range(_ATTEMPTS):
            reply = self._exchange(bytes([5, 0, register]), 8)
            if reply[:3] == bytes([5, 0xFF, register]) and reply == _with_crc(reply[:7]):
                return int(struct.unpack(">I", reply[3:7])[0])
        raise Fault(faults.DRIVER_SILENT)

    def _write(self, register: int, value: int) -> None:
        for _ in range(_ATTEMPTS):
            writes = self._read(_IFCNT)
            self._exchange(struct.pack(">BBBI", 5, 0, register | 0x80, value), 0)
            if self._read(_IFCNT) != writes:
                return
        raise Fault(faults.DRIVER_SILENT)

    def _exchange(self, frame: bytes, reply_bytes: int) -> bytes:
        frame = _with_crc(frame)
        self._uart.read(self._uart.any())
        self._uart.write(frame)
        heard = self._uart.read(len(frame) + reply_bytes) or b""
        return heard[len(frame) :]  # on one wire, our own bytes come back first
