"""`gc`. A collection stops everything, whether the firmware asks for it or the heap fills."""

import gc
import sys

from . import link

_PAUSE_US = 10_000
_REAL_HEAP = sys.implementation.name == "micropython"
_WAKES_TO_FILL_HEAP = 20  # CPython has no such heap; MicroPython's lasts about this long

_garbage = 0


def collect() -> None:
    if _REAL_HEAP:
        gc.collect()
    _pause(forced=False)


def threshold(garbage_bytes: int) -> None:
    if _REAL_HEAP:
        gc.threshold(garbage_bytes)


def notice_forced_collection() -> None:
    """Called as the firmware goes idle, so that it pays for one that happened meanwhile."""
    global _garbage
    garbage = gc.mem_alloc() if _REAL_HEAP else (_garbage + 1) % _WAKES_TO_FILL_HEAP
    if garbage < _garbage:
        _pause(forced=True)
    else:
        _garbage = garbage


def _pause(forced: bool) -> None:
    global _garbage
    _garbage = gc.mem_alloc() if _REAL_HEAP else 0
    link.tell("collected", forced, _garbage)
    link.spend(_PAUSE_US)
