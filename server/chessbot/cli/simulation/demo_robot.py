"""The demo's robot: simulated in the server's own process, which so can show the truth."""

import asyncio
import math
from dataclasses import replace
from functools import partial

from chessbot.cli.hosting import Hosted
from chessbot.cli.simulation.clearing import Clearing
from chessbot.cli.simulation.live import build_world, run_live
from chessbot.game import NotNow
from chessbot.planning import starting_layout
from chessbot.profile import Machine, Point, Profile, load_profile
from chessbot.robots import Fleet, UnknownRobot, commands
from chessbot.robots.robot import Robot
from chessbot.robots.state import RobotState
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
    async def register(fleet: Fleet, profile: Profile | None) -> None:
        """With no profile, a robot from an earlier run keeps its own."""
        try:
            robot = await fleet.get(NAME)
        except UnknownRobot:
            await fleet.add(NAME, profile or load_profile("reference"))
        else:
            if profile is None or profile == robot.machine.profile:
                return
            await fleet.change(NAME, partial(_rebuilt, profile))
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
        pieces, radius_mm = world.pieces.all(), world.pieces.radius_mm
        under = [
            each
            for each in pieces
            if not isinstance(take, str) and _off(each, take) < radius_mm(each.symbol)
        ]
        if not under and take not in self._off_table:
            raise NotNow("That piece is not there any more.")
        symbol = under[0].symbol if under else str(take)
        if put:
            if math.dist(put, machine.within_reach(put)) > radius_mm(symbol):
                raise NotNow("A piece cannot stand beyond the edge of the glass.")
            others = (each for each in pieces if each not in under)
            clearance_mm = machine.profile.pieces.clearance_mm
            if any(_off(each, put) < clearance_mm(symbol, each.symbol) for each in others):
                raise NotNow("Another piece is in the way. Take a captured piece off first.")
        if under:
            world.pieces.take_away(pieces.index(under[0]))
        else:
            self._off_table.remove(symbol)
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


def _rebuilt(profile: Profile, robot: Robot) -> Robot:
    """Another machine, with its pieces set up afresh. It takes over the game, if it has a board."""
    machine, state = Machine.of(profile), robot.state
    fresh = RobotState(starting_layout(machine), last_id=state.last_id)
    if not machine.squares:
        return Robot(NAME, machine, None, fresh)
    fresh = replace(fresh, target=state.target, at_board=state.at_board)
    return Robot(NAME, machine, robot.game_id, fresh)


def _off(piece: Piece, point: Point) -> float:
    return math.dist((piece.x, piece.y), point)
