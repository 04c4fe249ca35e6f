"""`esp32`. RMT is after ports/esp32/esp32_rmt.c in MicroPython 1.28."""

from . import fake_gc, heaps, link
from .fake_machine import FIRST_INPUT_ONLY, Pin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

HEAP_DATA = 4
_SOURCE_HZ = 80_000_000
_BLOCK_SYMBOLS = 64
_RTOS_TICK_MS = 10


def idf_heap_info(capabilities: int) -> "list[tuple[int, int, int, int]]":
    """For each region its size, what is free, its largest block and the least that was free."""
    return [(0, heaps.system_free(), heaps.largest_block(), 0)]


class RMT:
    PULSE_MAX = 32767
    _free_blocks = 8

    def __init__(
        self, id: int = -1, *, pin: Pin, resolution_hz: int = 10_000_000, num_symbols: int = 64
    ) -> None:
        if resolution_hz <= 0 or not 1 <= round(_SOURCE_HZ / resolution_hz) <= 255:
            raise ValueError("resolution_hz is out of the clock divider's range")
        if num_symbols < 64 or num_symbols % 2:
            raise ValueError("num_symbols must be even and at least 64")
        if pin.number >= FIRST_INPUT_ONLY:
            raise OSError(-258, "ESP_ERR_INVALID_ARG")
        blocks = -(-num_symbols // _BLOCK_SYMBOLS)
        if blocks > RMT._free_blocks:
            raise OSError(-261, "ESP_ERR_NOT_FOUND")
        RMT._free_blocks -= blocks
        self._pin = pin.number
        self._tick_us = round(_SOURCE_HZ / resolution_hz) * 1e6 / _SOURCE_HZ
        self._ends_us = 0

    def write_pulses(self, duration: "Any", data: "Any" = True) -> None:
        fake_gc.notice_forced_collection()
        link.spend(self._ends_us - link.now_us)  # there is no queue
        durations, levels = _entries(duration, data)
        link.spend(100 + len(durations))
        if min(durations) < 1 or max(durations) > RMT.PULSE_MAX:
            # Only the low 15 bits are kept, and a zero ends the train.
            durations = [ticks & RMT.PULSE_MAX for ticks in durations] + [0]
            durations = durations[: durations.index(0)]
        self._ends_us = link.now_us + round(sum(durations) * self._tick_us)
        link.tell("train", self._pin, self._tick_us, durations, levels)
        fake_gc.train_started()

    def wait_done(self, *, timeout: int = 0) -> bool:
        fake_gc.notice_forced_collection()
        left_us = self._ends_us - link.now_us
        if timeout >= 0:
            left_us = min(left_us, timeout // _RTOS_TICK_MS * _RTOS_TICK_MS * 1000)
        link.spend(left_us)
        return link.now_us >= self._ends_us


def _entries(duration: "Any", data: "Any") -> "tuple[list[int], list[bool] | bool]":
    """The durations, with either a level for each or the first of alternating levels."""
    has_levels = isinstance(data, (list, tuple))
    if isinstance(duration, int) and has_levels:
        duration = [duration] * len(data)
    if not isinstance(duration, (list, tuple)):
        raise TypeError("object isn't a tuple or list")
    if has_levels and len(data) != len(duration):
        raise ValueError("duration and data must have same length")
    if not duration:
        raise ValueError("No pulses")
    if not isinstance(sum(duration), int):
        raise TypeError("can't convert float to int")
    return duration, [bool(level) for level in data] if has_levels else bool(data)  # type: ignore[return-value]
