"""All that a game needs of the robot that shows it."""

from chessbot.events import topics
from chessbot.game import Game, opponent
from chessbot.robots import Fleet, Robot
from chessbot.store import Store


class RobotLink:
    def __init__(self, store: Store, fleet: Fleet) -> None:
        self._store = store
        self._fleet = fleet

    async def shows(self, game: Game) -> bool:
        return await self._fleet.showing(game.id) is not None

    async def is_worth_waiting_for(self, game: Game) -> bool:
        """Not by a player who has stopped it, or Stop would buy time to think."""
        robot = await self._fleet.showing(game.id)
        if robot is None or robot.in_sync(game):
            return False
        return not (robot.halt and game.turn in robot.halt.pressed_by)

    async def has_caught_up(self, game: Game) -> bool:
        """True too of a game with no robot."""
        robot = await self._fleet.showing(game.id)
        return robot is None or robot.in_sync(game)

    async def catch_up(self, game: Game) -> None:
        """Wait until it has, but never on a running clock."""

        async def is_over() -> bool:
            if await self.has_caught_up(game):
                return True
            now = await self._store.games.get(game.id)
            return now.ticking and not now.waiting_for_robot

        await self._store.wake_ups.until(topics.game(game.id), is_over)

    async def hand_over(self, game: Game, rematch: Game) -> None:
        """Whoever sat at the board stays there, with the other colour."""
        if robot := await self.robot_of(game):
            await self._fleet.show(robot.name, rematch, map(opponent, robot.seating.at_board))

    async def robot_of(self, game: Game) -> Robot | None:
        """The one that its players may take along: it shows the game, or one of its mistakes."""
        for robot in await self._fleet.all():
            shown = await self._store.games.get_if_any(robot.game_id)
            ids = (shown.id, shown.exercise and shown.exercise.review_of) if shown else ()
            if game.id in ids and robot.seating.takes_rematch:
                return robot
        return None
