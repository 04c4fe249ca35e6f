"""MicroPython's `asyncio`, as far as the firmware uses it, on CPython's and the chip's clock."""

import asyncio
import math
import selectors
import traceback
from collections.abc import Awaitable, Callable, Coroutine
from types import SimpleNamespace
from typing import Any, TypeVar

from . import fake_socket, idling, link

T = TypeVar("T")
_blocked: dict[asyncio.Future[None], Callable[[], bool]] = {}


class _Selector(selectors.SelectSelector):
    def select(self, timeout: float | None = None) -> list[Any]:
        idling.idle(-1 if timeout is None else math.ceil(timeout * 1000 - 1e-3))
        for future, ready in _blocked.items():
            if not future.done() and ready():
                future.set_result(None)
        return []


class _Loop(asyncio.SelectorEventLoop):
    def time(self) -> float:
        return link.now_us // 1000 / 1000


async def _until(ready: Callable[[], bool]) -> None:
    if not ready():
        future = asyncio.get_running_loop().create_future()
        _blocked[future] = ready
        try:
            await future
        finally:
            del _blocked[future]


class _Stream:
    """Reader and writer in one. As on MicroPython, only `wait_closed` frees the socket."""

    def __init__(self, socket: fake_socket.socket) -> None:
        self._socket, self._unsent = socket, b""

    def write(self, data: bytes) -> None:
        self._unsent += data

    async def drain(self) -> None:
        await _until(self._socket.writable)
        self._socket.write(self._unsent)
        self._unsent = b""

    async def read(self, size: int) -> bytes | None:
        await _until(self._socket.readable)
        return self._socket.read(size)

    def close(self) -> None:
        pass

    async def wait_closed(self) -> None:
        self._socket.close()


class _ThreadSafeFlag:
    _is_set = False

    def set(self) -> None:
        self._is_set = True

    async def wait(self) -> None:
        await _until(lambda: self._is_set)
        self._is_set = False


def _sleep_ms(ms: int) -> Awaitable[None]:
    if not isinstance(ms, int):
        raise TypeError("can't convert float to int")
    return asyncio.sleep(ms / 1000)


class _TimeoutError(Exception):
    """Unlike CPython's, MicroPython's is not an OSError."""


async def _wait_for_ms(awaitable: Awaitable[T], timeout_ms: int) -> T:
    try:
        async with asyncio.timeout(timeout_ms / 1000) as timeout:
            return await awaitable
    except TimeoutError:
        if timeout.expired():
            raise _TimeoutError from None
        raise


def _run(main: Coroutine[Any, Any, T]) -> T:
    return _Loop(_Selector()).run_until_complete(main)


def modules() -> dict[str, object]:
    return {
        "asyncio": SimpleNamespace(
            CancelledError=asyncio.CancelledError,
            Event=asyncio.Event,
            StreamReader=_Stream,
            ThreadSafeFlag=_ThreadSafeFlag,
            TimeoutError=_TimeoutError,
            create_task=asyncio.create_task,
            gather=asyncio.gather,
            run=_run,
            sleep_ms=_sleep_ms,
            wait_for_ms=_wait_for_ms,
        )
    }


def prepare_heap() -> None:
    """CPython's heap says nothing about MicroPython's."""


def describe(error: BaseException) -> str:
    return "".join(traceback.format_exception(error))
