"""Builds the services. `serve`, `demo` and `replay` all run what is built here."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import partial

from chessbot.api import Services
from chessbot.play import Attendance, Engines, Referee, RobotLink
from chessbot.play.drivers import hand, server_drivers
from chessbot.robots import Connections, Fleet, Poll
from chessbot.robots.views.table import table_view
from chessbot.robots.workers import Worker
from chessbot.store import Store


@asynccontextmanager
async def running_services(
    store: Store,
    engines: Engines | None = None,
    worker: Worker | None = None,
    epoch_s: float | None = None,
) -> AsyncIterator[Services]:
    """With the referee on duty. `epoch_s` is the Unix time at which the loop's clock read zero."""
    fleet, connections = Fleet(store.robots), Connections(store.presence)
    robot_link = RobotLink(store, fleet)
    referee = Referee(store, robot_link, server_drivers(robot_link, engines), epoch_s)
    poll = Poll(store, fleet, connections, worker or Worker(), partial(hand.submit, referee.act))
    async with referee.on_duty():
        yield Services(
            store=store,
            fleet=fleet,
            connections=connections,
            referee=referee,
            attendance=Attendance(store.presence),
            answer_poll=poll.answer,
            greet_other_protocol=poll.greet_other_protocol,
            table_of=lambda robot: table_view(robot, connections.report(robot.name)),
            renew_robot_token=store.robots.new_token,
        )
