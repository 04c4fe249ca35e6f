"""The network between the fake sockets and a real server, with its delay."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress

from .inbox import DELAY_US, Inbox
from .timeline import Timeline

Connect = Callable[[str, int], Awaitable[tuple[asyncio.StreamReader, asyncio.StreamWriter]]]

_SEGMENT_BYTES = 1440


class Lan:
    def __init__(self, timeline: Timeline, inbox: Inbox, connect: Connect) -> None:
        self._timeline = timeline
        self._inbox = inbox
        self._connect = connect
        self._outgoing: dict[int, asyncio.Queue[tuple[int, bytes]]] = {}
        self._connections: set[asyncio.Task[None]] = set()

    def open(self, at_us: int, socket: int, host: str, port: int) -> None:
        queue = self._outgoing[socket] = asyncio.Queue()
        task = asyncio.create_task(self._forward(at_us, socket, host, port, queue))
        self._connections.add(task)
        task.add_done_callback(self._connections.discard)

    def send(self, at_us: int, socket: int, data: str) -> None:
        self._outgoing[socket].put_nowait((at_us, bytes.fromhex(data)))

    def close(self, at_us: int, socket: int) -> None:
        if queue := self._outgoing.pop(socket, None):
            queue.put_nowait((at_us, b""))

    async def unplug(self) -> None:
        for task in self._connections:
            task.cancel()
        await asyncio.gather(*self._connections, return_exceptions=True)
        self._outgoing.clear()

    async def _forward(
        self, at_us: int, socket: int, host: str, port: int, queue: asyncio.Queue[tuple[int, bytes]]
    ) -> None:
        await self._timeline.reach(at_us + DELAY_US)
        try:
            reader, writer = await self._connect(host, port)
        except OSError:
            self._inbox.post("reset", socket)
            return
        self._inbox.post("open", socket)
        replies = asyncio.create_task(self._return(socket, reader))
        try:
            while True:
                at_us, data = await queue.get()
                await self._timeline.reach(at_us + DELAY_US)
                if not data or replies.done():
                    return
                writer.write(data)
        finally:
            replies.cancel()
            writer.close()

    async def _return(self, socket: int, reader: asyncio.StreamReader) -> None:
        with suppress(OSError):
            while data := await reader.read(_SEGMENT_BYTES):
                self._inbox.post("open", socket, data)
        self._inbox.post("closed", socket)
