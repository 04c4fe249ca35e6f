"""The real server and one simulated robot on one event loop, with no port between them."""

import asyncio
from collections.abc import AsyncIterator, Callable, Sequence
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from dataclasses import dataclass
from tempfile import TemporaryDirectory
from typing import Any

import httpx

from chessbot.events import topics
from chessbot.game import Game, Side
from chessbot.harness.local_server import LocalServer
from chessbot.planning import Layout, starting_layout
from chessbot.profile import Machine, Profile
from chessbot.robots import Fleet
from chessbot.robots.robot import Robot
from chessbot.robots.views.players import RobotView, fault_view
from chessbot.store import Store
from chessbot_simulator.chip import Runtime
from chessbot_simulator.flash import flashed
from chessbot_simulator.robot import CPU_RATIO, SimulatedRobot
from chessbot_simulator.world import Piece, Trace, World

ROBOT = "simulated"
_URL = "http://chessbot.invalid"
_PATIENCE_S = 3600
_RETRY_S = 1


class RigError(Exception):
    """The simulated robot went wrong. The message says how."""


def physical(layout: Layout) -> list[Piece]:
    return [Piece(symbol, x, y) for symbol, (x, y) in layout]


def as_people_see_it(profile: Profile, as_built: Profile | None) -> Machine:
    """The squares are the real ones. Slots are not marked, so they are where the page has them."""
    return Machine.of((as_built or profile).model_copy(update={"pieces": profile.pieces}))


@dataclass
class Rig:
    server: LocalServer
    client: httpx.AsyncClient
    simulator: SimulatedRobot
    running: asyncio.Task[None]

    @property
    def store(self) -> Store:
        return self.server.services.store

    @property
    def fleet(self) -> Fleet:
        return self.server.services.fleet

    @property
    def world(self) -> World:
        return self.simulator.world

    async def start(self, game: Game, at_board: Sequence[Side] = ()) -> dict[Side, str]:
        """Put a new game on the robot, and return its seats' tokens."""
        await self.server.running.wait()
        seats = await self.store.games.create(game)
        await self.fleet.show(ROBOT, game, at_board)
        return seats

    async def post(self, path: str, token: str, **body: object) -> Any:
        """As a page does: again and again, until the server answers."""
        headers = {"Authorization": f"Bearer {token}"}
        while True:
            with suppress(ConnectionError):
                answer = await self.client.post(path, json=body, headers=headers)
                break
            await asyncio.sleep(_RETRY_S)
        if answer.is_error:
            raise RigError(f"The server refused {body}: {answer.json()['detail']}")
        return answer.json() if answer.content else None

    async def command(self, change: Callable[..., Robot], *arguments: object) -> None:
        await self.fleet.change(ROBOT, lambda robot: change(robot, *arguments))

    async def view(self) -> RobotView:
        return await self.server.services.view_of(await self.fleet.get(ROBOT))

    async def until(self, reached: Callable[[Robot], bool], stopped: bool = False) -> Robot:
        """Raises RigError at a fault in the simulator, or in a robot that was not `stopped`."""
        while True:
            await self.server.running.wait()
            with self.store.wake_ups.watch(topics.robot(ROBOT)) as changed:
                robot = await self.fleet.get(ROBOT)
                self.world.advance(self.world.now_us)
                if self.running.done():
                    raise RigError(str(self.running.exception()))
                if self.world.faults:
                    raise RigError(f"The simulator saw a fault: {self.world.faults[0]}.")
                if reached(robot):
                    return robot
                if not stopped and (fault := fault_view(robot)):
                    raise RigError(f"The robot stopped. {fault.cause}")
                try:
                    await asyncio.wait_for(changed.wait(), _PATIENCE_S)
                except TimeoutError:
                    raise RigError("The robot has reported nothing for an hour.") from None

    def wake(self) -> None:
        """Have `until` look again."""
        self.store.wake_ups.publish(topics.robot(ROBOT))


@asynccontextmanager
async def open_rig(
    profile: Profile,
    *,
    as_built: Profile | None = None,
    durable: bool = False,
    runtime: Runtime = "cpython",
    seed: int = 0,
    cpu_ratio: float = CPU_RATIO,
    trace: Trace | None = None,
) -> AsyncIterator[Rig]:
    """`as_built` is the real machine, if it is not as the server and the firmware believe.

    A `durable` store outlives the server.
    """
    async with AsyncExitStack() as stack:
        url = "sqlite://"
        if durable:
            url += f"/{stack.enter_context(TemporaryDirectory(prefix='chessbot-'))}/chessbot.db"
        server = LocalServer(url)
        await server.start()
        stack.push_async_callback(server.kill)
        token = await server.services.fleet.add(ROBOT, profile)
        pieces = physical(starting_layout(as_people_see_it(profile, as_built)))
        world = World((as_built or profile).model_dump(), pieces, seed=seed, trace=trace)
        settings = {"server": _URL, "token": token, **profile.for_firmware()}
        flash = stack.enter_context(flashed(settings, runtime))
        simulator = SimulatedRobot(
            world, flash, server.connect, runtime=runtime, seed=seed, cpu_ratio=cpu_ratio
        )
        client = httpx.AsyncClient(transport=httpx.ASGITransport(server), base_url=_URL)
        running = asyncio.create_task(simulator.run())
        rig = Rig(server, await stack.enter_async_context(client), simulator, running)
        running.add_done_callback(lambda _: rig.wake())
        try:
            yield rig
        finally:
            running.cancel()
            await asyncio.gather(running, return_exceptions=True)
