"""`_thread`, for a thread that only waits for a lock: its stack is part of the system's heap."""

from . import heaps

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

_stack_bytes = 5 * 1024


class _WouldBlock(Exception):
    pass


class allocate_lock:
    _locked = False

    def acquire(self) -> None:
        if self._locked:
            raise _WouldBlock(self)
        self._locked = True

    def release(self) -> None:
        if not self._locked:
            raise RuntimeError
        heaps.grow_if_full()  # it would have, while the stack was there
        heaps.give_back(self)
        self._locked = False

    def locked(self) -> bool:
        return self._locked


def stack_size(size: int) -> None:
    global _stack_bytes
    _stack_bytes = size


def start_new_thread(function: "Callable[..., object]", arguments: "tuple[object, ...]") -> None:
    heaps.grow_if_full()
    try:
        function(*arguments)
    except _WouldBlock as blocked:
        if not heaps.take(blocked.args[0], _stack_bytes, in_one_block=True):
            raise OSError("can't create thread")
