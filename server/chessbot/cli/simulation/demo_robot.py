"""The demo's robot: simulated in the server's own process, which so can show the truth."""

import asyncio

from chessbot.cli.hosting import Hosted
from chessbot.cli.simulation.live import build_world, run_live
from chessbot.profile import load_profile
from chessbot.robots import Fleet, UnknownRobot, commands
from chessbot.robots.views import TableView
from chessbot_simulator.world import World

NAME = "demo"
_PICTURE_EVERY_S = 0.04


class DemoRobot:
    def __init__(self, server: Hosted, speed: float) -> None:
        self._server = server
        self._speed = speed

    @staticmethod
    async def register(fleet: Fleet) -> None:
        try:
            await fleet.get(NAME)
        except UnknownRobot:
            await fleet.add(NAME, load_profile("reference"))
            await fleet.change(NAME, lambda robot: commands.start_errand(robot, "home"))

    async def run(self) -> None:
        server = self._server
        robot = await server.fleet.get(NAME)
        profile = robot.machine.profile
        world = build_world(profile, robot.state.layout)
        token = await server.store.robots.new_token(NAME)
        filming = asyncio.create_task(self._film(world))
        try:
            await run_live(world, profile, server.url, token, speed=self._speed)
        finally:
            filming.cancel()

    async def _film(self, world: World) -> None:
        while True:
            world.advance(world.now_us)
            x, y = world.carriage()
            truth = TableView(
                simulated=True,
                pieces=[
                    (each.symbol, round(each.x, 1), round(each.y, 1)) for each in world.pieces.all()
                ],
                carriage=(round(x, 1), round(y, 1)),
                magnet_up=world.magnet_up,
                path=[],
            )
            self._server.fleet.presence.saw(NAME, truth)
            await asyncio.sleep(_PICTURE_EVERY_S)
