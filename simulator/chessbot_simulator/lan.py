"""The network between the fake sockets and a real server, with its delay."""

import asyncio
from collections.abc import Awaitable, Callable
from contextlib import suppress

from .timeline import Timeline

Connect = Callable[[str, int], Awaitable[tuple[asyncio.StreamReader, asyncio.StreamWriter]]]
Packet = tuple[int, int, str, str]  # time of arrival, socket, its new state, data in hex

DELAY_US = 30_000
_SEGMENT_BYTES = 1440


class Lan:
    def __init__(self, timeline: Timeline, connect: Connect) -> None:
        self._timeline = timeline
        self._connect = connect
        self._outgoing: dict[int, asyncio.Queue[tuple[int, bytes]]] = {}
        self._incoming: list[Packet] = []
        self._connections: set[asyncio.Task[None]] = set()
        self._wake = asyncio.Event()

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

    async def wait(self, until_us: int) -> tuple[int, list[Packet]]:
        """The packets on their way to an idle chip, and until when there can be no others.

        Nothing that the chip sends on waking reaches the server for one more delay, so the server
        is let run that far ahead. That saves most of the chip's questions.
        """
        loop = asyncio.get_running_loop()
        while True:
            in_flight = len(self._incoming)
            if in_flight:
                until_us = min(until_us, self._incoming[0][0])
            self._wake.clear()
            timer = loop.call_at(self._timeline.loop_time(until_us + DELAY_US), self._wake.set)
            await self._wake.wait()
            timer.cancel()
            if len(self._incoming) == in_flight:
                packets, self._incoming = self._incoming, []
                return until_us + 2 * DELAY_US, packets

    def _deliver(self, socket: int, state: str, data: bytes = b"") -> None:
        self._incoming.append((self._timeline.now_us() + DELAY_US, socket, state, data.hex()))
        self._wake.set()

    async def _forward(
        self, at_us: int, socket: int, host: str, port: int, queue: asyncio.Queue[tuple[int, bytes]]
    ) -> None:
        await self._timeline.reach(at_us + DELAY_US)
        try:
            reader, writer = await self._connect(host, port)
        except OSError:
            self._deliver(socket, "reset")
            return
        self._deliver(socket, "open")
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
                self._deliver(socket, "open", data)
        self._deliver(socket, "closed")
