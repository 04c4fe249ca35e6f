"""The chip's two heaps. Python's grows out of the system's, which Wi-Fi, sockets and TLS need.

Sizes are an ESP32's, as the stock image showed them under emulation. Only on MicroPython is it
known how full Python's heap is, so on CPython it never grows.
"""

import gc
import sys

from . import link

IS_REAL = sys.implementation.name == "micropython"

_SYSTEM_BYTES, _LARGEST_BLOCK_BYTES = 143_564, 110_592  # free at the prompt
_FIRST_PYTHON_BYTES = 56_000
_BLOCK_STEP_BYTES = 2048  # the system rounds its largest block down to this
_WITH_TABLES = 1.024  # what a byte of Python's heap costs the system
_CRUMBS_BYTES = 4_000  # so little that is free lies in pieces too small to use
_BALLAST_BYTES = 1024

python_bytes = _FIRST_PYTHON_BYTES
_scattered: "dict[object, int]" = {}  # what each owner has of the system's heap, in small pieces
_blocks: "dict[object, int]" = {}  # and in one piece
_ballast: "list[bytes]" = []
_fakes_bytes = 0  # of the interpreter's real heap, ballast included


def system_free() -> int:
    return _SYSTEM_BYTES - sum(_scattered.values()) - sum(_blocks.values())


def largest_block() -> int:
    size = min(system_free(), _LARGEST_BLOCK_BYTES - sum(_blocks.values()))
    return size - size % _BLOCK_STEP_BYTES


def take(owner: object, size: int, in_one_block: bool = False) -> bool:
    """Whether the system had that much to give."""
    if size > (largest_block() if in_one_block else system_free()):
        return False
    (_blocks if in_one_block else _scattered)[owner] = size
    return True


def give_back(owner: object) -> None:
    _scattered.pop(owner, 0)
    _blocks.pop(owner, 0)


def grow() -> None:
    """As py/gc.c does: it doubles, or takes all of the largest block if that is less."""
    global python_bytes
    size = min(round(python_bytes * _WITH_TABLES), largest_block())
    if size:
        take(python_bytes, size, in_one_block=True)
        python_bytes += round(size / _WITH_TABLES)
        _allow(python_bytes)


def grow_if_full() -> None:
    """Python's heap is full if a collection would leave it so."""
    if IS_REAL and _is_full():
        gc.collect()
        if _is_full():
            grow()


def live_bytes() -> int:
    """Of the interpreter's real heap, after a collection that the firmware does not pay for."""
    gc.collect()
    return gc.mem_alloc()


def prepare() -> None:
    """The real heap cannot grow unasked, so at first it has the room of one that has doubled."""
    global _fakes_bytes
    if IS_REAL:
        _fakes_bytes = live_bytes()
        _allow(2 * python_bytes)


def _is_full() -> bool:
    used_bytes: float = (gc.mem_alloc() - _fakes_bytes) / link.setup["width_factor"]
    return used_bytes > python_bytes - _CRUMBS_BYTES


def _allow(size: int) -> None:
    """Take up whatever the fakes leave of the real heap beyond this much."""
    global _fakes_bytes
    before = live_bytes()
    excess = before + gc.mem_free() - _fakes_bytes - round(size * link.setup["width_factor"])
    for _ in range(excess // _BALLAST_BYTES):
        _ballast.append(bytes(_BALLAST_BYTES - 33))  # the rest is its header and final zero
    for _ in range(min(len(_ballast), -excess // _BALLAST_BYTES)):
        _ballast.pop()
    _fakes_bytes += live_bytes() - before
    link.tell("heap", _fakes_bytes, python_bytes)
