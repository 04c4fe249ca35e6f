"""The demo's robot: simulated in the server's own process, which so can show the truth."""

import asyncio
import math
from functools import partial

from chessbot.cli.hosting import Hosted
from chessbot.cli.simulation.clearing import Clearing
from chessbot.cli.simulation.live import build_world, run_live
from chessbot.game import NotNow
from chessbot.profile import Machine, Point, load_profile
from chessbot.robots import Fleet, UnknownRobot, commands
from chessbot.robots.views import TableView
from chessbot_simulator.world import Piece, World

NAME = "demo"
_PICTURE_EVERY_S = 0.04


class DemoRobot:
    def __init__(self, server: Hosted, speed: float) -> None:
        self._server = server
        self._speed = speed
        self._off_table: list[str] = []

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
        self._off_table = [*robot.state.lifted, *robot.state.away]
        server.fleet.simulated_hands[NAME] = partial(self._move_piece, world, robot.machine)
        filming = asyncio.create_task(self._film(world))
        clearing = asyncio.create_task(Clearing(world).follow(server.store, server.fleet, NAME))
        try:
            await run_live(world, profile, server.url, token, speed=self._speed)
        finally:
            filming.cancel()
            clearing.cancel()

    def _move_piece(
        self, world: World, machine: Machine, take: Point | str, put: Point | None
    ) -> None:
        world.advance(world.now_us)
        pieces, sizes = world.pieces.all(), machine.profile.pieces
        under = [
            each
            for each in pieces
            if not isinstance(take, str) and _off(each, take) < sizes.widest_mm / 2
        ]
        if not under and take not in self._off_table:
            raise NotNow("That piece is not there any more.")
        if put:
            if math.dist(put, machine.within_reach(put)) > sizes.widest_mm / 2:
                raise NotNow("A piece cannot stand beyond the edge of the glass.")
            others = (each for each in pieces if each not in under)
            if any(_off(each, put) < sizes.widest_mm + sizes.planned_gap_mm for each in others):
                raise NotNow("Another piece is in the way. Take a captured piece off first.")
        if under:
            symbol = under[0].symbol
            world.pieces.take_away(pieces.index(under[0]))
        else:
            self._off_table.remove(symbol := str(take))
        if put:
            world.pieces.put(Piece(symbol, *put))
        else:
            self._off_table.append(symbol)

    async def _film(self, world: World) -> None:
        while True:
            world.advance(world.now_us)
            x, y = world.carriage()
            truth = TableView(
                simulated=True,
                pieces=[
                    (each.symbol, round(each.x, 1), round(each.y, 1)) for each in world.pieces.all()
                ],
                off_table=self._off_table.copy(),
                carriage=(round(x, 1), round(y, 1)),
                magnet_up=world.magnet_up,
                path=[],
            )
            self._server.fleet.presence.saw(NAME, truth)
            await asyncio.sleep(_PICTURE_EVERY_S)


def _off(piece: Piece, point: Point) -> float:
    return math.dist((piece.x, piece.y), point)
