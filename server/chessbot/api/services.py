"""What the routes work with. `app.services` builds it."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Request

from chessbot.api.schemas.game_state import GameState
from chessbot.game import Game
from chessbot.play import Attendance, Referee
from chessbot.robots import Connections, Fleet, Robot
from chessbot.robots.protocol import Greeting, Reply, Report
from chessbot.robots.views.players import RobotView, robot_view
from chessbot.robots.views.table import TableView
from chessbot.store import Store


@dataclass(frozen=True)
class Services:
    store: Store
    fleet: Fleet
    connections: Connections
    referee: Referee
    attendance: Attendance
    answer_poll: Callable[[Robot, Report, float], Awaitable[Reply | None]]
    greet_other_protocol: Callable[[Robot, Greeting], Awaitable[bool]]
    table_of: Callable[[Robot], TableView]

    async def state_of(self, game: Game) -> GameState:
        robot = await self.fleet.showing(game.id)
        view = self.view_in(robot, game) if robot else None
        return GameState.of(game, view, self.attendance.present(game.id), self.referee.now_ms())

    async def view_of(self, robot: Robot) -> RobotView:
        game = await self.store.games.get(robot.game_id) if robot.game_id else None
        return self.view_in(robot, game)

    def view_in(self, robot: Robot, game: Game | None) -> RobotView:
        return robot_view(robot, game, self.connections.is_online(robot.name))


async def services_of(request: Request) -> Services:
    services: Services = request.app.state.services
    return services


ServicesDep = Annotated[Services, Depends(services_of)]
