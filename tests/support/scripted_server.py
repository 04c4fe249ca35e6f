"""The firmware on the simulated machine, with the test in the server's place."""

import asyncio
import json
import socket
from base64 import b64encode
from contextlib import asynccontextmanager, closing, suppress
from urllib.parse import parse_qsl, urlsplit

from chessbot.profile import Machine
from chessbot_simulator.flash import flashed
from chessbot_simulator.robot import CPU_RATIO, SimulatedRobot
from chessbot_simulator.world import Piece, World
from support import profile_with

HEALTHY = b"HTTP/1.1 204 No Content\r\nDate: Sun, 06 Nov 2033 08:49:37 GMT\r\n\r\n"


class Script:
    def __init__(self):
        self.report = {}
        self.connected_at_s = []
        self.reachable = True
        self._replies = asyncio.Queue()
        self._last_id = 0
        self._serving = None

    def send(self, reply):
        self._replies.put_nowait(reply)

    def give(self, kind, *points, **extra):
        self._last_id += 1
        order = {"id": self._last_id, "kind": kind, "path": [[*point, 0] for point in points]}
        if kind == "home":
            order["rest"] = self.rest
        self.reply({"order": order | extra})

    def reply(self, message):
        body = json.dumps(message).encode()
        self.send(b"HTTP/1.1 200 OK\r\nContent-Length: %d\r\n\r\n%s" % (len(body), body))

    async def order(self, kind, *points, **extra):
        """Give an order, and return the fault, if any, once the robot is at rest after it."""
        self.give(kind, *points, **extra)
        async with asyncio.timeout(120):
            while (self.report.get("received"), self.report.get("busy")) != (
                str(self._last_id),
                "0",
            ):
                if self.running.done():
                    self.running.result()
                await asyncio.sleep(0.05)
        self.world.advance(self.world.now_us)
        return self.report.get("fault")

    async def connect(self, host, port):
        self.connected_at_s.append(asyncio.get_running_loop().time())
        if not self.reachable:
            raise ConnectionRefusedError
        ours, theirs = socket.socketpair()
        if self._serving:  # a poll that was dropped must not take the next order
            self._serving.cancel()
        self._serving = asyncio.create_task(self._serve(ours))
        return await asyncio.open_connection(sock=theirs)

    async def _serve(self, connection):
        reader, writer = await asyncio.open_connection(sock=connection)
        with closing(writer), suppress(asyncio.IncompleteReadError, OSError):
            while True:
                request = await reader.readuntil(b"\r\n\r\n")
                if request.startswith(b"GET /api/health"):
                    writer.write(HEALTHY)
                    continue
                self.report = dict(parse_qsl(urlsplit(request.split()[1].decode()).query))
                try:
                    async with asyncio.timeout(int(self.report["hold_ms"]) / 1000):
                        writer.write(await self._replies.get())
                except TimeoutError:
                    writer.write(b"HTTP/1.1 204 No Content\r\n\r\n")


@asynccontextmanager
async def scripted(
    *pieces,
    at=(30, 20),
    profile=None,
    wiring=None,
    patch="",
    runtime="cpython",
    root_bytes=0,
    cpu_ratio=CPU_RATIO,
):
    """`wiring` is the machine as built, if not as `profile` says. `patch` runs before main.py.

    With `root_bytes` it uses HTTPS, and trusts a certificate of that size.
    """
    profile = profile or profile_with()
    script = Script()
    script.rest = Machine.of(profile).rest
    script.world = World(
        (wiring or profile).model_dump(), [Piece(*piece) for piece in pieces], carriage=at
    )
    settings = {"server": "http://server", "token": "t", **profile.for_firmware()}
    if root_bytes:
        settings |= {"server": "https://server", "ca": b64encode(bytes(root_bytes)).decode()}
    with flashed(settings, runtime) as flash:
        (flash / "main.py").write_text(patch + "\n" + (flash / "main.py").read_text())
        script.robot = SimulatedRobot(
            script.world, flash, script.connect, runtime=runtime, cpu_ratio=cpu_ratio
        )
        script.running = asyncio.create_task(script.robot.run())
        try:
            yield script
        finally:
            script.running.cancel()
            await asyncio.gather(script.running, return_exceptions=True)
