"""Games and their seats."""

from collections import OrderedDict
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from sqlalchemy import ColumnElement, Connection, insert, select, true
from sqlalchemy.exc import IntegrityError

from chessbot.game import SIDES, Game, Side
from chessbot.store import game_rows
from chessbot.store.changes import Changes
from chessbot.store.database import Database
from chessbot.store.tables import games, seats
from chessbot.store.tokens import derive_token, hash_token, make_token

_REMEMBERED_GAMES = 2000


class UnknownGame(Exception):
    def __init__(self) -> None:
        super().__init__("There is no such game. Check that the link is complete.")


@dataclass(frozen=True, slots=True)
class Seat:
    game_id: str
    side: Side


class Games:
    def __init__(self, database: Database, changes: Changes) -> None:
        self._database = database
        self._changes = changes
        # Saves reading every ply for every move. An entry is checked against the stored
        # version on each use, so another process may write to the same database.
        self._recent: OrderedDict[str, Game] = OrderedDict()

    async def create(self, game: Game) -> dict[Side, str]:
        """Store a new game and return the token of each seat, which cannot be had again."""
        tokens = {side: make_token() for side in SIDES}

        def add(connection: Connection) -> None:
            game_rows.add(game, connection)
            for side, token in tokens.items():
                _add_seat(Seat(game.id, side), token, connection)

        await self._database.run(add)
        return tokens

    async def get(self, game_id: str) -> Game:
        game = await self._database.run(partial(game_rows.read, game_id, self._recent.get(game_id)))
        if game is None:
            raise UnknownGame
        self._remember(game)
        return game

    async def ticking(self) -> list[str]:
        """The ids of the games whose clocks have started and not stopped."""
        return await self._ids(games.c.ticking)

    async def playing_themselves(self) -> list[str]:
        """The ids of the games in which the next step is the server's."""
        return await self._ids(games.c.plays_itself)

    async def seat(self, token: str) -> Seat | None:
        query = select(seats).where(seats.c.token_hash == hash_token(token))
        row = await self._database.run(lambda connection: connection.execute(query).first())
        return Seat(row.game_id, row.side) if row else None

    async def take_rematch_seat(self, seat: Seat, earlier_token: str) -> str:
        """The seat's token. It follows from the earlier one, so asking again gives the same."""
        token = derive_token(earlier_token, seat.game_id)
        with suppress(IntegrityError):
            await self._database.run(partial(_add_seat, seat, token))
        return token

    async def update(self, game_id: str, change: Callable[[Game], Game]) -> Game:
        """Commit `change(game)`. It is called again if someone else changed the game first."""
        while True:
            old = await self.get(game_id)
            new = change(old)
            if new == old:
                return old
            new = replace(new, version=old.version + 1)
            if await self._database.run(partial(game_rows.swap, old, new)):
                self._remember(new)
                self._changes.publish(f"game:{game_id}")
                return new

    async def _ids(self, flag: ColumnElement[bool]) -> list[str]:
        query = select(games.c.id).where(flag == true())
        return await self._database.run(lambda connection: list(connection.scalars(query)))

    def _remember(self, game: Game) -> None:
        self._recent[game.id] = game
        self._recent.move_to_end(game.id)
        if len(self._recent) > _REMEMBERED_GAMES:
            self._recent.popitem(last=False)


def _add_seat(seat: Seat, token: str, connection: Connection) -> None:
    row = {"game_id": seat.game_id, "side": seat.side, "token_hash": hash_token(token)}
    connection.execute(insert(seats), row)
