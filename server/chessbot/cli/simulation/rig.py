"""The real server and one simulated robot on one event loop, with no port between them."""

import asyncio
import socket
from collections.abc import AsyncIterator, Callable
from contextlib import ExitStack, asynccontextmanager, closing
from dataclasses import dataclass
from typing import Any

import httpx
import uvicorn
from uvicorn.protocols.http.h11_impl import H11Protocol
from uvicorn.server import ServerState

from chessbot.api import create_app
from chessbot.game import Game, Side
from chessbot.planning import Layout, starting_layout
from chessbot.profile import Machine, Profile
from chessbot.robots import Fleet
from chessbot.robots.robot import Robot
from chessbot.robots.views import RobotView
from chessbot.store import Store
from chessbot_simulator.chip import Runtime
from chessbot_simulator.flash import flashed
from chessbot_simulator.robot import SimulatedRobot
from chessbot_simulator.world import Piece, Trace, World

ROBOT = "simulated"
OPERATOR_KEY = "operator"
_URL = "http://chessbot.invalid"
_PATIENCE_S = 3600


class RigError(Exception):
    """The simulated robot went wrong. The message says how."""


def physical(layout: Layout) -> list[Piece]:
    return [Piece(symbol, x, y) for symbol, (x, y) in layout]


@dataclass
class Rig:
    store: Store
    fleet: Fleet
    client: httpx.AsyncClient
    simulator: SimulatedRobot
    running: asyncio.Task[None]

    @property
    def world(self) -> World:
        return self.simulator.world

    async def start(self, game: Game) -> dict[Side, str]:
        """Put a new game on the robot, and return its seats' tokens."""
        await self.fleet.require_able(ROBOT, game)
        seats = await self.store.games.create(game)
        await self.fleet.show(ROBOT, game)
        return seats

    async def post(self, path: str, token: str, **body: object) -> Any:
        answer = await self.client.post(
            path, json=body, headers={"Authorization": f"Bearer {token}"}
        )
        if answer.is_error:
            raise RigError(f"The server refused {body}: {answer.json()['detail']}")
        return answer.json() if answer.content else None

    async def command(self, change: Callable[..., Robot], *arguments: object) -> None:
        await self.fleet.change(ROBOT, lambda robot: change(robot, *arguments))

    async def view(self) -> RobotView:
        return (await self.fleet.views())[0]

    async def until(self, reached: Callable[[Robot], bool]) -> None:
        """Raises RigError if the robot stops first, or the simulator sees a fault."""
        with self.store.changes.watch(f"robot:{ROBOT}") as changed:
            while True:
                changed.clear()
                robot = await self.fleet.get(ROBOT)
                self.world.advance(self.world.now_us)
                if self.running.done():
                    raise RigError(str(self.running.exception()))
                if self.world.faults:
                    raise RigError(f"The simulator saw a fault: {self.world.faults[0]}.")
                if reached(robot):
                    return
                if robot.state.fault and (fault := (await self.view()).fault):
                    raise RigError(f"The robot stopped. {fault.cause}")
                try:
                    await asyncio.wait_for(changed.wait(), _PATIENCE_S)
                except TimeoutError:
                    raise RigError("The robot has reported nothing for an hour.") from None


@asynccontextmanager
async def open_rig(
    profile: Profile,
    *,
    as_built: Profile | None = None,
    runtime: Runtime = "cpython",
    seed: int = 0,
    trace: Trace | None = None,
) -> AsyncIterator[Rig]:
    """`as_built` is the real machine, if it is not as the server and the firmware believe."""
    with ExitStack() as stack:
        store = stack.enter_context(closing(Store("sqlite://")))
        fleet = Fleet(store)
        app = create_app(store, fleet, OPERATOR_KEY)
        wire = _Wire(app)
        token = await fleet.add(ROBOT, profile)
        settings = {"server": _URL, "token": token, **profile.for_firmware()}
        pieces = physical(starting_layout(Machine.of(as_built or profile)))
        world = World((as_built or profile).model_dump(), pieces, seed=seed, trace=trace)
        flash = stack.enter_context(flashed(settings, runtime))
        simulator = SimulatedRobot(world, flash, wire.connect, runtime=runtime, seed=seed)
        running = asyncio.create_task(simulator.run())
        running.add_done_callback(lambda _: store.changes.publish(f"robot:{ROBOT}"))
        try:
            async with httpx.AsyncClient(
                transport=httpx.ASGITransport(app), base_url=_URL
            ) as client:
                yield Rig(store, fleet, client, simulator, running)
        finally:
            running.cancel()
            store.changes.close()
            await asyncio.gather(running, *wire.state.tasks, return_exceptions=True)


class _Wire:
    """Gives each of the robot's connections to uvicorn, over a socket pair."""

    def __init__(self, app: Any) -> None:
        self._config = uvicorn.Config(app, log_config=None, access_log=False, timeout_keep_alive=75)
        self.state = ServerState()

    async def connect(
        self, host: str, port: int
    ) -> tuple[asyncio.StreamReader, asyncio.StreamWriter]:
        ours, theirs = socket.socketpair()
        await asyncio.get_running_loop().connect_accepted_socket(
            lambda: H11Protocol(self._config, self.state, {}), ours
        )
        return await asyncio.open_connection(sock=theirs)
