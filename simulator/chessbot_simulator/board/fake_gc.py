"""`gc`. A collection stops everything, whether the firmware asks for it or the heap fills."""

import gc

from . import heaps, link, meter_room

_PAUSE_US = 10_000
_FREED_UNASKED_BYTES = 2000  # the interpreter gives a little back without collecting
_WAKES_TO_FILL_HEAP = 20  # CPython has no such heap; MicroPython's lasts about this long
_HANDING_OVER_US = 1_000

_garbage = 0
_unnoticed_until_us = 0


def collect() -> None:
    notice_forced_collection()
    if heaps.IS_REAL:
        gc.collect()
        meter_room.take_back()
    _pause(forced=False)


def threshold(garbage_bytes: int) -> None:
    if heaps.IS_REAL:
        gc.threshold(garbage_bytes)


def train_started() -> None:
    """The fake made garbage where the chip makes none. If that filled the heap, the firmware pays
    a moment later, and not between one motor's train and the next one's."""
    global _unnoticed_until_us
    _unnoticed_until_us = link.now_us + _HANDING_OVER_US


def notice_forced_collection(going_idle: bool = False) -> None:
    """Called before time passes, so that the firmware pays for one when it happened."""
    global _garbage
    if link.now_us < _unnoticed_until_us:
        return
    if heaps.IS_REAL:
        before, _garbage = _garbage, gc.mem_alloc()
        forced = _garbage < before - _FREED_UNASKED_BYTES
    else:
        _garbage += going_idle
        forced = _garbage == _WAKES_TO_FILL_HEAP
    if forced:
        _pause(forced=True)


def _pause(forced: bool) -> None:
    global _garbage
    heaps.grow_if_full()
    _garbage = gc.mem_alloc() if heaps.IS_REAL else 0
    link.tell("collected", forced, _garbage)
    link.spend(_PAUSE_US)
