"""Lists of games: each player's, and the operator's of them all. No list reads a whole game."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import Any

from pydantic import TypeAdapter
from sqlalchemy import Row, Select, bindparam, delete, false, func, select, true
from sqlalchemy.exc import IntegrityError

from chessbot.game import SIDES, Game, Names, Players, Result, Side, Termination
from chessbot.store import listing_rows
from chessbot.store.database import Database
from chessbot.store.tables import games, listings, plies

PAGE = 50

_PLAYERS = TypeAdapter(Players)
_ITS_PLIES = select(func.max(plies.c.number)).where(plies.c.game_id == games.c.id).correlate(games)
_SHOWN = func.coalesce(games.c.script_cursor, _ITS_PLIES.scalar_subquery(), 0)
_SHOWN_PLY = plies.alias()
_FEN = (
    select(_SHOWN_PLY.c.fen)
    .where(_SHOWN_PLY.c.game_id == games.c.id, _SHOWN_PLY.c.number == _SHOWN)
    .correlate(games)
)
_SUMMARY = (
    *games.c["id", "started", "result", "termination", "white_name", "black_name", "players"],
    _SHOWN.label("plies"),
    func.coalesce(_FEN.scalar_subquery(), games.c.start_fen).label("fen"),
)
_ANY = select(*_SUMMARY, false().label("white"), false().label("black"))
_LISTED = select(*_SUMMARY, listings.c.white, listings.c.black).join_from(listings, games)
_HOLDERS = select(*listings.c["account", "white", "black"]).where(
    listings.c.game_id == bindparam("value")
)


@dataclass(frozen=True, slots=True)
class Summary:
    id: str
    started: date
    result: Result
    termination: Termination | None
    names: Names
    players: Players
    plies: int
    fen: str
    seats: tuple[Side, ...]
    """Held by the player whose list this is."""


class Listings:
    def __init__(self, database: Database) -> None:
        self._database = database

    async def add(self, account: str, game: Game, sides: Collection[Side]) -> None:
        """A game that is in the list already keeps its seats."""
        with suppress(IntegrityError):
            await self._database.write(partial(listing_rows.add, account, game, sides))

    async def remove(self, account: str, game_id: str) -> None:
        entry = delete(listings).where(listings.c.account == account, listings.c.game_id == game_id)
        await self._database.write(lambda connection: connection.execute(entry))

    async def holders(self, game_id: str) -> dict[str, tuple[Side, ...]]:
        """The accounts that list this game, each with the seats that it holds."""
        rows = await self._database.look_up(_HOLDERS, game_id)
        return {account: _held(white, black) for account, white, black in rows}

    async def of(
        self, account: str, before: str | None = None, unfinished: bool = False
    ) -> list[Summary]:
        """A page, newest first, of the games that began before the one with the id `before`."""
        query = _LISTED.where(listings.c.account == account)
        if unfinished:
            query = query.where(listings.c.unfinished == true())
        return await self._page(query, listings.c.ordinal, before)

    async def all(self, before: str | None = None) -> list[Summary]:
        return await self._page(_ANY, games.c.ordinal, before)

    async def among(self, game_ids: Collection[str]) -> list[Summary]:
        return await self._page(_ANY.where(games.c.id.in_(game_ids)), games.c.ordinal, None)

    async def _page(
        self, query: Select[*tuple[Any, ...]], ordinal: Any, before: str | None
    ) -> list[Summary]:
        if before is not None:
            last = games.alias()
            its_ordinal = select(last.c.ordinal).where(last.c.id == before).scalar_subquery()
            # Two processes can give the same ordinal, so the id breaks a tie.
            query = query.where(
                ordinal <= its_ordinal, (ordinal < its_ordinal) | (games.c.id < before)
            )
        query = query.order_by(ordinal.desc(), games.c.id.desc()).limit(PAGE)
        rows = await self._database.read(lambda connection: connection.execute(query).all())
        return [_summary(row) for row in rows]


def _held(white: bool, black: bool) -> tuple[Side, ...]:
    return tuple(side for side, held in zip(SIDES, (white, black), strict=True) if held)


def _summary(row: Row[*tuple[Any, ...]]) -> Summary:
    return Summary(
        id=row.id,
        started=row.started,
        result=row.result,
        termination=row.termination,
        names=Names(row.white_name, row.black_name),
        players=_PLAYERS.validate_python(row.players),
        plies=row.plies,
        fen=row.fen,
        seats=_held(row.white, row.black),
    )
