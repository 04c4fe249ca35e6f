"""Games and their seats."""

from collections import OrderedDict
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from sqlalchemy import Connection, bindparam, insert, select, true
from sqlalchemy.exc import IntegrityError

from chessbot.events import topics
from chessbot.game import SIDES, Game, Side
from chessbot.store import game_rows
from chessbot.store.database import Database
from chessbot.store.tables import games, seats
from chessbot.store.tokens import derive_token, hash_token, make_token

_REMEMBERED_GAMES = 2000
_SEAT = select(seats.c.game_id, seats.c.side).where(seats.c.token_hash == bindparam("value"))
_VERSION = select(games.c.version).where(games.c.id == bindparam("value"))
_TICKING = select(games.c.id).where(games.c.ticking == true())
_PLAYING_THEMSELVES = select(games.c.id).where(games.c.plays_itself == true())


class UnknownGame(Exception):
    def __init__(self) -> None:
        super().__init__("There is no such game. Check that the link is complete.")


@dataclass(frozen=True, slots=True)
class Seat:
    game_id: str
    side: Side


class Games:
    def __init__(self, database: Database) -> None:
        self._database = database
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

        await self._database.write(add)
        return tokens

    async def get(self, game_id: str) -> Game:
        game = self._recent.get(game_id)
        if game is None or [(game.version,)] != await self._database.look_up(_VERSION, game_id):
            game = await self._database.read(partial(game_rows.read, game_id))
        if game is None:
            raise UnknownGame
        self._remember(game)
        return game

    async def ticking(self) -> list[str]:
        """The ids of the games whose clocks have started and not stopped."""
        return [game_id for (game_id,) in await self._database.look_up(_TICKING)]

    async def playing_themselves(self) -> list[str]:
        """The ids of the games in which the next step is the server's."""
        return [game_id for (game_id,) in await self._database.look_up(_PLAYING_THEMSELVES)]

    async def seat(self, token: str) -> Seat | None:
        rows = await self._database.look_up(_SEAT, hash_token(token))
        return Seat(*rows[0]) if rows else None

    async def take_rematch_seat(self, seat: Seat, earlier_token: str) -> str:
        """The seat's token. It follows from the earlier one, so asking again gives the same."""
        token = derive_token(earlier_token, seat.game_id)
        with suppress(IntegrityError):
            await self._database.write(partial(_add_seat, seat, token))
        return token

    async def update(self, game_id: str, change: Callable[[Game], Game]) -> Game:
        """Commit `change(game)`. It is called again if someone else changed the game first."""
        while True:
            old = await self.get(game_id)
            new = change(old)
            if new == old:
                return old
            new = replace(new, version=old.version + 1)
            if await self._database.write(partial(game_rows.swap, old, new), topics.game(game_id)):
                self._remember(new)
                return new

    def _remember(self, game: Game) -> None:
        self._recent[game.id] = game
        self._recent.move_to_end(game.id)
        if len(self._recent) > _REMEMBERED_GAMES:
            self._recent.popitem(last=False)


def _add_seat(seat: Seat, token: str, connection: Connection) -> None:
    row = {"game_id": seat.game_id, "side": seat.side, "token_hash": hash_token(token)}
    connection.execute(insert(seats), row)
