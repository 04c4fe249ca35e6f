"""Has a simulated robot draw, through the real server, and collects its ink."""

import asyncio
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from chessbot.client.drawings import RemoteDrawing
from chessbot.client.remote import Remote
from chessbot.drawing.strokes import strokes
from chessbot.drawing.track import Points, Track
from chessbot.harness.local_server import OPERATOR_KEY
from chessbot.harness.rig import ROBOT, Rig, RigError, open_rig
from chessbot.profile import Machine
from chessbot.robots import commands
from chessbot.robots.robot import Robot
from chessbot_simulator.chip import Runtime
from chessbot_simulator.robot import Heap
from chessbot_simulator.world import World

_COMING_TO_REST_S = 2


@dataclass
class DrawingResult:
    ink: list[Points]
    strokes: int
    seconds: float  # from the end of homing
    heap: Heap
    failure: str | None


async def draw_in_simulator(
    title: str,
    track: Track,
    machine: Machine,
    runtime: Runtime = "cpython",
    show: Callable[[int, int], None] = lambda _done, _strokes: None,
) -> DrawingResult:
    async with open_rig(machine.profile, runtime=runtime) as rig:
        while rig.world.pieces.symbols:
            rig.world.pieces.take_away(0)
        sending = RemoteDrawing(Remote("", rig.client), OPERATOR_KEY, ROBOT)
        count = await sending.start(title, strokes(track, machine))

        def ended(robot: Robot) -> bool:
            show(robot.activity.drawing.done if robot.activity.drawing else 0, count)
            return not robot.activity.to_draw

        clock, failure = asyncio.get_running_loop().time, None
        began_s = ended_s = clock()
        try:
            await get_ready(rig)
            rig.world.ink, began_s = [], clock()
            verdict = (await rig.until(ended)).history.verdicts[-1]
            ended_s, failure = clock(), None if verdict.ok else verdict.text
            await asyncio.sleep(_COMING_TO_REST_S)
            rig.world.advance(rig.world.now_us)
            rig.world.check_limits()
            await rig.until(ended)
        except RigError as error:
            ended_s, failure = clock(), str(error)
        return DrawingResult(
            ink_of(rig.world), count, ended_s - began_s, rig.simulator.heap, failure
        )


async def get_ready(rig: Rig) -> None:
    """Say yes until the robot is homed. Arms that are homed by hand start in their home pose."""
    answered = None

    def has_news(robot: Robot) -> bool:
        return robot.activity.question not in (None, answered) or robot.carriage.homed

    while True:
        robot = await rig.until(has_news)
        if (answered := robot.activity.question) is None:
            return
        if robot.machine.profile.action_button:
            await rig.simulator.press("action_button")
        else:
            await rig.command(commands.answer, answered.id, 0)


def ink_of(world: World) -> list[Points]:
    world.end_ink()
    return [np.vstack(parts) @ np.array([1, 1j]) for parts in world.ink or [] if parts]
