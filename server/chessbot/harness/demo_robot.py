"""The demo's robot: simulated in the server's own process, which so can show the truth."""

import asyncio
from dataclasses import replace
from functools import partial

from fastapi import FastAPI

from chessbot.api import Services, create_app
from chessbot.app.hosting import Hosted
from chessbot.events import topics
from chessbot.harness.assistant import Assistant
from chessbot.harness.demo_hand import DemoHand
from chessbot.harness.live import build_world, live_robot, run_live
from chessbot.profile import Profile, load_profile
from chessbot.robots import Fleet, Robot, UnknownRobot, commands
from chessbot.robots.protocol import Reply, Report
from chessbot.robots.state import Link, Routine, Seating
from chessbot.robots.views.table import TableView
from chessbot_simulator.robot import SimulatedRobot

NAME = "demo"
_PICTURE_EVERY_S = 0.04


class DemoRobot:
    def __init__(self, profile: Profile | None, speed: float) -> None:
        """With no profile, a robot from an earlier run keeps its own."""
        self._profile = profile
        self._speed = speed
        self._simulated: SimulatedRobot | None = None
        self._picture: dict[str, object] = {}
        self._watched: str | None = None  # its game, as of the last look at its table

    async def make_app(self, services: Services, operator_key: str) -> FastAPI:
        """The server as ever, but for the robot's faster time, its true table, and hands."""
        self._robot = await _registered(services.fleet, self._profile)
        self._world = build_world(self._robot.machine.profile, self._robot.pieces.layout)
        self._hand = DemoHand(self._robot, self._world)

        async def answer_poll(robot: Robot, report: Report, hold_s: float) -> Reply | None:
            return await services.answer_poll(robot, report, hold_s / self._speed)

        def table_of(robot: Robot) -> TableView:
            if robot.name != NAME:
                return services.table_of(robot)
            self._watched = robot.game_id
            return services.table_of(robot).model_copy(update=self._picture)

        async def renew_robot_token(name: str) -> str:
            token = await services.renew_robot_token(name)
            if name == NAME and self._simulated:
                self._simulated.flash_token(token)
            return token

        demo = replace(
            services,
            answer_poll=answer_poll,
            table_of=table_of,
            renew_robot_token=renew_robot_token,
        )
        return create_app(demo, operator_key, [self._hand.router()], loopback_only=True)

    async def run(self, server: Hosted) -> None:
        token = await server.services.store.robots.new_token(NAME)
        filming = asyncio.create_task(self._film(server.services))
        world, machine = self._world, self._robot.machine
        assisting = asyncio.create_task(Assistant(world, machine).follow(server.services, NAME))
        try:
            with live_robot(world, machine.profile, server.url, token, self._speed) as simulated:
                self._simulated = simulated
                await run_live(simulated)
        finally:
            filming.cancel()
            assisting.cancel()

    async def _film(self, services: Services) -> None:
        world = self._world
        while True:
            world.advance(world.now_us)
            x, y = world.carriage()
            picture: dict[str, object] = {
                "simulated": True,
                "pieces": [
                    (symbol, round(x, 1), round(y, 1)) for symbol, x, y in world.pieces.all()
                ],
                "off_table": self._hand.off_table.copy(),
                "carriage": (round(x, 1), round(y, 1)),
                "magnet_up": world.magnet_up,
            }
            if picture != self._picture:
                self._picture = picture
                services.store.wake_ups.publish(topics.table(self._watched))
            await asyncio.sleep(_PICTURE_EVERY_S)


async def _registered(fleet: Fleet, profile: Profile | None) -> Robot:
    try:
        robot = await fleet.get(NAME)
    except UnknownRobot:
        await fleet.add(NAME, profile or load_profile("reference"))
    else:
        if profile is None or profile == robot.machine.profile:
            return robot
        await fleet.change(NAME, partial(_rebuilt, profile))
    return await fleet.change(NAME, lambda robot: commands.start_errand(robot, Routine("home")))


def _rebuilt(profile: Profile, robot: Robot) -> Robot:
    """Another machine, with its pieces set up afresh. It takes over the game, if it has a board."""
    fresh = Robot.new(NAME, profile).having(Link(last_id=robot.link.last_id))
    if not fresh.machine.squares:
        return fresh
    seating = Seating(robot.seating.target, robot.seating.at_board)
    return replace(fresh, game_id=robot.game_id, seating=seating)
