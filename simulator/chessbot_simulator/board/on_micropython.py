"""Puts MicroPython's own `asyncio` on the chip's clock.

Two things under that `asyncio` are replaced: `select`, and `_asyncio`, whose C code reads the
real clock.
"""

import io
import sys

from . import fake_socket, fake_time, idling, link

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

POLLIN, POLLOUT = 1, 4
_POLL = 3  # the request that any stream answers, a ThreadSafeFlag too


class poll:
    def __init__(self) -> None:
        self._wanted: dict[fake_socket.socket, int] = {}

    def register(self, socket: fake_socket.socket, events: int) -> None:
        self._wanted[socket] = events

    modify = register

    def unregister(self, socket: fake_socket.socket) -> None:
        del self._wanted[socket]

    def ipoll(self, timeout_ms: int) -> "list[tuple[fake_socket.socket, int]]":
        if not timeout_ms:  # a task's turn follows
            link.work(link.setup["turn_us"])
        idling.idle(0 if self._ready() else timeout_ms)
        return self._ready()

    def _ready(self) -> "list[tuple[fake_socket.socket, int]]":
        ready = []
        for socket in self._wanted:
            events = socket.ioctl(_POLL, self._wanted[socket])
            if events:
                ready.append((socket, events))
        return ready


class TaskQueue:
    """Tasks in the order of the times at which they are due."""

    def __init__(self) -> None:
        self._tasks: list[Task] = []

    def peek(self) -> "Task | None":
        return self._tasks[0] if self._tasks else None

    def push(self, task: "Task", due_ms: "int | None" = None) -> None:
        task.data = None
        task.ph_key = fake_time.ticks_ms() if due_ms is None else due_ms
        at = len(self._tasks)
        while at and fake_time.ticks_diff(self._tasks[at - 1].ph_key, task.ph_key) > 0:
            at -= 1
        self._tasks.insert(at, task)

    def pop(self) -> "Task":
        return self._tasks.pop(0)

    def remove(self, task: "Task") -> None:
        self._tasks.remove(task)


class Task:
    """`state` is true while it runs; `data` is what it waits on, or how it ended."""

    def __init__(self, coro: object, core: "dict[str, Any]") -> None:
        self.coro, self._core = coro, core
        self.state: Any = True
        self.data: Any = None
        self.ph_key = 0

    def __iter__(self) -> "Task":
        if self.state is True:
            self.state = TaskQueue()  # of those who await it
        elif self.done():
            self.state = False  # its result has been collected
        return self

    def __next__(self) -> None:
        if self.done():
            raise self.data
        waiter = self._core["cur_task"]
        self.state.push(waiter)
        waiter.data = self

    def done(self) -> bool:
        return not self.state

    def cancel(self) -> bool:
        if self.done():
            return False
        if self is self._core["cur_task"]:
            raise RuntimeError("can't cancel self")
        task, runnable = self, self._core["_task_queue"]
        while isinstance(task.data, Task):
            task = task.data
        if hasattr(task.data, "remove"):
            task.data.remove(task)
            runnable.push(task)
        elif fake_time.ticks_diff(task.ph_key, fake_time.ticks_ms()) > 0:
            runnable.remove(task)
            runnable.push(task)
        task.data = self._core["CancelledError"]
        return True


def modules() -> "dict[str, object]":
    return {"select": sys.modules[__name__], "_asyncio": sys.modules[__name__]}


def describe(error: BaseException) -> str:
    text = io.StringIO()
    sys.print_exception(error, text)
    return str(text.getvalue())
