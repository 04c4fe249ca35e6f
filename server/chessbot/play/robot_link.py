"""All that a game needs of the robot that shows it."""

from chessbot.events import topics
from chessbot.game import Game, opponent
from chessbot.robots import Fleet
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
        robot = await self._fleet.showing(game.id)
        if robot and robot.seating.takes_rematch:
            await self._fleet.show(robot.name, rematch, map(opponent, robot.seating.at_board))
