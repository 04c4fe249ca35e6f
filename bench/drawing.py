"""A drawing of a million points: reading and storing all of it, serving and drawing stretches.

python bench/drawing.py [STROKES_TO_DRAW]
"""

import asyncio
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from tempfile import TemporaryDirectory

import httpx
import numpy as np

from chessbot.client.drawings import RemoteDrawing
from chessbot.client.remote import Remote
from chessbot.drawing.formats import read_drawing
from chessbot.drawing.placing import place
from chessbot.drawing.strokes import MOST_WAYPOINTS, strokes
from chessbot.drawing.track import Track
from chessbot.harness.drawing import draw_in_simulator
from chessbot.harness.local_server import OPERATOR_KEY, LocalServer
from chessbot.profile import Machine, load_profile
from chessbot.robots.protocol import VERSION, Report
from chessbot.robots.robot import Robot
from chessbot_simulator import virtual_time

POINTS = 1_000_000
POLLS = 500
MACHINE = Machine.of(load_profile("delta"))


def saw_toothed_spiral(count: int) -> bytes:
    """Every point is a corner, so simplifying removes none."""
    at = np.arange(count)
    radii = np.sqrt(20**2 + at * (250**2 - 20**2) / POINTS)
    points = 265 + 265j + (radii + at % 2 * 0.4) * np.exp(1j * np.cumsum(0.8 / radii))
    return "".join(f"{point.real:.3f},{point.imag:.3f}\n" for point in points.tolist()).encode()


@contextmanager
def timed(what: str, times: int = 1) -> Iterator[None]:
    began_s = time.process_time()
    yield
    print(f"{what}: {(time.process_time() - began_s) / times:.4g} s of CPU", flush=True)


def skipped_to(done: int, robot: Robot) -> Robot:
    assert robot.activity.drawing
    return robot.having(replace(robot.activity, drawing=replace(robot.activity.drawing, done=done)))


async def store_and_serve(track: Track, folder: str) -> None:
    """To a stand-in for the robot, which reports each order done at once."""
    with timed("Cutting into strokes"):
        made = list(strokes(track, MACHINE))
    server = LocalServer(f"sqlite:///{folder}/chessbot.db")
    await server.start()
    await server.services.fleet.add("r", MACHINE.profile)
    client = httpx.AsyncClient(transport=httpx.ASGITransport(server), base_url="http://r.invalid")
    with timed(f"Sending and storing {len(made)} strokes"):
        await RemoteDrawing(Remote("", client), OPERATOR_KEY, "r").start("spiral", made)
    last_id, served = 0, 0

    async def poll(presses: int = 1) -> None:
        nonlocal last_id, served
        report = Report(
            protocol=VERSION, boot=1, homed=True, received=last_id, done=last_id, presses=presses
        )
        reply = await server.services.answer_poll(await server.services.fleet.get("r"), report, 0)
        if reply and reply.order:
            last_id, served = reply.order.id, served + (reply.order.kind == "stroke")

    await poll(presses=0)
    for first in (0, len(made) - POLLS - 1):
        robot = await server.services.fleet.change("r", partial(skipped_to, first))
        with timed(f"Serving each of {POLLS} strokes from number {first}", POLLS):
            goal = served + POLLS
            while served < goal:
                await poll()
    assert robot.activity.drawing
    with timed("Fetching every stroke from the store"):
        for number, stroke in enumerate(made):
            stored = await server.services.store.drawings.stroke(
                "r", robot.activity.drawing.id, number
            )
            assert stored == [list(waypoint) for waypoint in stroke]
    await server.kill()


def main(drawn: int) -> None:
    text = saw_toothed_spiral(1 + drawn * (MOST_WAYPOINTS - 1))
    track, _ = place(read_drawing("spiral.csv", text), MACHINE)
    outcome = virtual_time.run(draw_in_simulator("spiral", track, MACHINE, "micropython"))
    print(f"{outcome.strokes} strokes on MicroPython:", outcome.failure or outcome.heap.summary())
    text = saw_toothed_spiral(POINTS)
    with timed("Reading"):
        sketch = read_drawing("spiral.csv", text)
    with timed("Placing, and checking the reach"):
        track, _ = place(sketch, MACHINE)
    with TemporaryDirectory() as folder:
        asyncio.run(store_and_serve(track, folder))


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 500)
