"""Where a player waits for a Lichess game: a game of ours that nobody plays, and that has the wish.

So the robot sets the pieces up for it, and the page can stop the robot and answer it, as in any
game. Each player has one, which is used again.
"""

from contextlib import suppress
from dataclasses import replace

from chessbot.game import Game, GameError, NotNow, Person, Players, Remote
from chessbot.game.remote import RemoteGame, Wish
from chessbot.lichess.mirror import our_id, own_side, with_remote
from chessbot.planning import PlanningError
from chessbot.play.fair_play import lichess_games
from chessbot.robots import Connections, Fleet, Robot, UnknownRobot, commands
from chessbot.store import Store, UnknownGame


def is_real_time(game: Game) -> bool:
    return game.clock is not None and not game.clock.control.per_move


class WaitingRoom:
    def __init__(self, store: Store, fleet: Fleet, connections: Connections, account: str) -> None:
        self.id = our_id(account, "")
        self._store = store
        self._fleet = fleet
        self._connections = connections
        self._account = account

    async def wish(self) -> Wish | None:
        room = await self._store.games.get_if_any(self.id)
        return room.remote.wish if room and room.remote else None

    async def live_game(self) -> Game | None:
        """One under way in which the player's clock may be running."""
        return next(filter(is_real_time, await lichess_games(self._store, self._account)), None)

    async def enter(self, wish: Wish, fen: str, robot: str | None) -> Game:
        """It takes the place of any wish before."""
        if await self.live_game():
            raise NotNow("You have a Lichess game under way. Finish that one first.")
        if (before := await self.wish()) and before.sent:
            raise NotNow("Lichess is starting your game. Wait a moment.")
        fresh = replace(
            Game.new(fen),
            id=self.id,
            players=Players(Person(), Remote()),
            remote=RemoteGame("", self._account, wish=wish, note="Getting ready…"),
        )
        if robot:
            at_board = fresh.players.persons if wish.at_board else ()
            commands.require_able(await self._fleet.get(robot), fresh.fen, at_board)
        await self.end(None)
        await self._fleet.take_off(self.id)
        # The robot comes first, or the wish could be sent before there was one to wait for.
        empty = with_remote(fresh, wish=None)
        if await self._store.games.get_if_any(self.id) is None:
            await self._store.games.create(empty)
        await self._store.games.update(self.id, lambda _: empty)
        if robot:
            await self._fleet.show(robot, fresh)
        return await self._store.games.update(self.id, lambda _: fresh)

    async def amend(self, wish: Wish, note: str | None = None, **changes: bool) -> None:
        """Only if that wish still stands."""

        def amend(room: Game) -> Game:
            assert room.remote
            if (now := room.remote.wish) is None or now.made_ms != wish.made_ms:
                return room
            amended = replace(now, **changes)  # type: ignore[arg-type]
            return with_remote(room, wish=amended, note=note or room.remote.note)

        await self._store.games.update(self.id, amend)

    async def end(
        self, note: str | None, only: Wish | None = None, game: Game | None = None
    ) -> None:
        """`game` is the one that has come of the wish."""
        wish = await self.wish()
        if wish is None or (only and only.made_ms != wish.made_ms):
            return
        leads_to = game.id if game else None
        await self._store.games.update(
            self.id, lambda room: replace(with_remote(room, wish=None, note=note), rematch=leads_to)
        )
        if wish.rematch_of:
            with suppress(UnknownGame):
                await self._store.games.update(
                    wish.rematch_of, lambda old: replace(old, offer=None, rematch=leads_to)
                )

    async def is_robot_at_work(self) -> bool:
        """Not one that is offline, for which nobody knows how long to wait."""
        robot, room = await self._fleet.showing(self.id), await self._store.games.get(self.id)
        return bool(robot and self._connections.is_online(robot.name) and not robot.in_sync(room))

    async def begin(self, game: Game) -> None:
        """Lichess has started this game. Whatever the robot cannot do, the game goes on."""
        wish = await self.wish()
        if wish and not (is_real_time(game) or wish.sent):
            wish = None  # a friend has only now taken up some slow game
        robot = await self._fleet.showing(self.id) if wish else None
        at_board = bool(wish and wish.at_board)
        if not wish and (robot := await self._free_robot(game)):
            at_board = bool(robot.seating.at_board)
        if robot:
            with suppress(GameError, PlanningError, UnknownRobot):
                await self._fleet.show(robot.name, game, [own_side(game)] if at_board else [])
        if wish:
            await self.end(None, wish, game)

    async def _free_robot(self, game: Game) -> Robot | None:
        """The player's own slow game on Lichess gives way to one with a running clock."""
        free = []
        for name in (await self._store.accounts.get(self._account)).robots:
            robot = await self._fleet.get(name)
            shown = await self._store.games.get_if_any(robot.game_id)
            is_own = shown and shown.remote and shown.remote.account == self._account
            gives_way = shown and is_own and is_real_time(game) and not is_real_time(shown)
            if not robot.activity.errand and (not shown or not shown.is_under_way or gives_way):
                free.append(robot)
        return max(free, key=lambda robot: self._connections.is_online(robot.name), default=None)
