"""Games and their seats."""

from collections import OrderedDict
from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial

from sqlalchemy import Connection, delete, insert, select, update

from chessbot.game import SIDES, Game, Outcome, Ply, Side
from chessbot.store.changes import Changes
from chessbot.store.database import Database
from chessbot.store.tables import games, plies, seats
from chessbot.store.tokens import hash_token, make_token

_REMEMBERED_GAMES = 2000


class UnknownGame(Exception):
    def __init__(self) -> None:
        super().__init__("There is no such game. Check that the link is complete.")


@dataclass(frozen=True, slots=True)
class Seat:
    game_id: str
    side: Side


@dataclass(frozen=True, slots=True)
class _Stored:
    game: Game
    version: int


class Games:
    def __init__(self, database: Database, changes: Changes) -> None:
        self._database = database
        self._changes = changes
        # Saves reading every ply for every move. An entry is checked against the stored
        # version on each use, so another process may write to the same database.
        self._recent: OrderedDict[str, _Stored] = OrderedDict()

    async def create(self, game: Game) -> dict[Side, str]:
        """Store a new game and return the token of each seat, which cannot be had again."""
        tokens = {side: make_token() for side in SIDES}
        await self._database.run(partial(_insert, game, tokens))
        return tokens

    async def get(self, game_id: str) -> Game:
        return (await self._load(game_id)).game

    async def seat(self, token: str) -> Seat | None:
        query = select(seats).where(seats.c.token_hash == hash_token(token))
        row = await self._database.run(lambda connection: connection.execute(query).first())
        return Seat(row.game_id, row.side) if row else None

    async def update(self, game_id: str, change: Callable[[Game], Game]) -> Game:
        """Commit `change(game)`. It is called again if someone else changed the game first."""
        while True:
            old = await self._load(game_id)
            new = _Stored(change(old.game), old.version + 1)
            if new.game == old.game:
                return old.game
            if await self._database.run(partial(_swap, old, new)):
                self._remember(new)
                self._changes.publish(f"game:{game_id}")
                return new.game

    async def _load(self, game_id: str) -> _Stored:
        stored = await self._database.run(partial(_read, game_id, self._recent.get(game_id)))
        self._remember(stored)
        return stored

    def _remember(self, stored: _Stored) -> None:
        self._recent[stored.game.id] = stored
        self._recent.move_to_end(stored.game.id)
        if len(self._recent) > _REMEMBERED_GAMES:
            self._recent.popitem(last=False)


def _read(game_id: str, known: _Stored | None, connection: Connection) -> _Stored:
    this_game = games.c.id == game_id
    if known and known.version == connection.scalar(select(games.c.version).where(this_game)):
        return known
    # One statement sees one moment, whatever the isolation level.
    query = select(games, plies).outerjoin_from(games, plies).where(this_game)
    rows = connection.execute(query.order_by(plies.c.number)).all()
    if not rows:
        raise UnknownGame
    head = rows[0]
    game = Game(
        id=head.id,
        start_fen=head.start_fen,
        plies=tuple(Ply(row.uci, row.san, row.fen) for row in rows if row.number),
        outcome=Outcome(head.result, head.termination) if head.termination else None,
        recorded=head.recorded,
        anticipate=head.anticipate,
    )
    return _Stored(game, head.version)


def _insert(game: Game, tokens: dict[Side, str], connection: Connection) -> None:
    connection.execute(insert(games).values(id=game.id, version=0, **_columns(game)))
    _insert_plies(game, 0, connection)
    for side, token in tokens.items():
        seat = insert(seats).values(game_id=game.id, side=side, token_hash=hash_token(token))
        connection.execute(seat)


def _swap(old: _Stored, new: _Stored, connection: Connection) -> bool:
    game = new.game
    unchanged = update(games).where(games.c.id == game.id, games.c.version == old.version)
    if not connection.execute(unchanged.values(version=new.version, **_columns(game))).rowcount:
        return False
    kept = len(old.game.plies)
    while old.game.plies[:kept] != game.plies[:kept]:
        kept -= 1
    if kept < len(old.game.plies):
        connection.execute(delete(plies).where(plies.c.game_id == game.id, plies.c.number > kept))
    _insert_plies(game, kept, connection)
    return True


def _insert_plies(game: Game, after: int, connection: Connection) -> None:
    for number, ply in enumerate(game.plies[after:], start=after + 1):
        connection.execute(insert(plies), {"game_id": game.id, "number": number, **asdict(ply)})


def _columns(game: Game) -> dict[str, object]:
    return {
        "start_fen": game.start_fen,
        "recorded": game.recorded,
        "anticipate": game.anticipate,
        "result": game.result,
        "termination": game.outcome.termination if game.outcome else None,
    }
