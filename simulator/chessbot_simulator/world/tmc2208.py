"""A TMC2208 whose UART is wired: its registers, and the frames that reach them."""

import struct

_GCONF, _GSTAT, _IFCNT, _IHOLD_IRUN, _CHOPCONF, _DRV_STATUS = 0x00, 0x01, 0x02, 0x10, 0x6C, 0x6F
_BAUDRATES = range(9_000, 500_001)
_SENSE_RESISTOR_OHMS, _INTERNAL_OHMS = 0.11, 0.03


def crc(data: bytes) -> int:
    """The remainder of the bits, each byte's lowest first, by x⁸ + x² + x + 1."""
    remainder = int("".join(f"{byte:08b}"[::-1] for byte in data), 2) << 8
    while remainder >> 8:
        remainder ^= 0x107 << (remainder.bit_length() - 9)
    return remainder


class Tmc2208:
    def __init__(self) -> None:
        self.celsius = 40.0
        self.power_on()

    def power_on(self) -> None:
        self._registers = {_GCONF: 0x101, _GSTAT: 1, _IFCNT: 0, _CHOPCONF: 0x1000_0053}

    @property
    def microsteps(self) -> int:
        """Eight, as its open pins say, until it is told to go by its register."""
        by_register = self._registers[_GCONF] >> 7 & 1
        return 256 >> (self._registers[_CHOPCONF] >> 24 & 15) if by_register else 8

    @property
    def current_ma(self) -> float:
        scale = (self._registers.get(_IHOLD_IRUN, 31 << 8) >> 8 & 31) + 1
        volts = 0.18 if self._registers[_CHOPCONF] >> 17 & 1 else 0.325
        return 1000 * scale / 32 * volts / (_SENSE_RESISTOR_OHMS + _INTERNAL_OHMS) / 2**0.5

    def answer(self, baudrate: int, frame: bytes) -> bytes:
        if baudrate not in _BAUDRATES or frame[:2] != b"\5\0" or frame[-1] != crc(frame[:-1]):
            return b""
        register, registers = frame[2] & 0x7F, self._registers
        if len(frame) == 8 and frame[2] & 0x80:
            value = int.from_bytes(frame[3:7])
            registers[register] = registers[_GSTAT] & ~value if register == _GSTAT else value
            registers[_IFCNT] = (registers[_IFCNT] + 1) % 256
        if len(frame) != 4:
            return b""
        registers[_DRV_STATUS] = (self.celsius >= 120) | (self.celsius >= 150) << 1
        reply = struct.pack(">BBBI", 5, 0xFF, register, registers.get(register, 0))
        return reply + bytes([crc(reply)])
