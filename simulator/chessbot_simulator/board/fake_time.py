"""`time`. The tick counters wrap at 2**30, and both start a little short of doing so."""

from . import fake_gc, link

_PERIOD = 1 << 30
_HEAD_START_US = _PERIOD * 1000 - 30_000_000 - link.now_us


def ticks_us() -> int:
    fake_gc.notice_forced_collection()
    return (link.now_us + _HEAD_START_US) % _PERIOD


def ticks_ms() -> int:
    return (link.now_us + _HEAD_START_US) // 1000 % _PERIOD


def ticks_add(ticks: int, delta: int) -> int:
    if not isinstance(delta, int):
        raise TypeError("can't convert float to int")
    if abs(delta) >= _PERIOD // 2:
        raise OverflowError("ticks interval overflow")
    return (ticks + delta) % _PERIOD


def ticks_diff(end: int, start: int) -> int:
    return (end - start + _PERIOD // 2) % _PERIOD - _PERIOD // 2


def sleep_us(us: int) -> None:
    if not isinstance(us, int):
        raise TypeError("can't convert float to int")
    fake_gc.notice_forced_collection()
    link.spend(us)


def sleep_ms(ms: int) -> None:
    sleep_us(ms * 1000)
