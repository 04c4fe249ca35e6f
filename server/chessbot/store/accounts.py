"""What is kept for each player who has a link: a name, robots, and the page's preferences."""

import secrets
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from functools import partial

from sqlalchemy import Connection, bindparam, delete, func, insert, literal, select, update

from chessbot.store.database import Database, LookUp
from chessbot.store.tables import accounts, permits, preferences, robots, seats, withdrawn
from chessbot.store.tokens import hash_token, make_token

MOST_PREFERENCES = 200

_ALL = (
    select(accounts.c.id, accounts.c.name, permits.c.robot)
    .outerjoin_from(accounts, permits)
    .order_by(accounts.c.name, accounts.c.id, permits.c.robot)
)
_BY_ID = _ALL.where(accounts.c.id == bindparam("value"))
_BY_TOKEN = _ALL.where(accounts.c.token_hash == bindparam("value"))
_WITHDRAWN = select(withdrawn).where(withdrawn.c.token_hash == bindparam("value"))
_PREFERENCES = select(preferences.c.name, preferences.c.value).where(
    preferences.c.account == bindparam("value")
)


class UnknownAccount(Exception):
    def __init__(self) -> None:
        super().__init__("There is no such player.")


class TooManyPreferences(Exception):
    def __init__(self) -> None:
        super().__init__(f"A player may have at most {MOST_PREFERENCES} settings.")


@dataclass(frozen=True, slots=True)
class Account:
    id: str
    name: str | None
    """None for one that was a robot's host link, until the operator names it."""
    robots: tuple[str, ...]
    """Those that the player may use."""


class Accounts:
    def __init__(self, database: Database) -> None:
        self._database = database

    async def add(self, name: str, robot_names: Collection[str]) -> tuple[str, str]:
        """Its id, and its token, which cannot be had again."""
        account, token = secrets.token_hex(8), make_token()

        def add(connection: Connection) -> None:
            row = {"id": account, "name": name, "token_hash": hash_token(token)}
            connection.execute(insert(accounts), row)
            _permit(account, robot_names, connection)

        await self._database.write(add)
        return account, token

    async def all(self) -> list[Account]:
        return await self._read(_ALL, None)

    async def get(self, account: str) -> Account:
        if found := await self._read(_BY_ID, account):
            return found[0]
        raise UnknownAccount

    async def by_token(self, token: str) -> Account | None:
        return next(iter(await self._read(_BY_TOKEN, hash_token(token))), None)

    async def was_withdrawn(self, token: str) -> bool:
        return bool(await self._database.look_up(_WITHDRAWN, hash_token(token)))

    async def rename(self, account: str, name: str) -> None:
        statement = update(accounts).where(accounts.c.id == account).values(name=name)
        await self._database.write(lambda connection: connection.execute(statement))

    async def permit(self, account: str, robot_names: Collection[str]) -> None:
        """The player may use these robots, and no others."""
        await self._database.write(partial(_permit, account, robot_names))

    async def renew(self, account: str) -> str:
        token = make_token()

        def renew(connection: Connection) -> None:
            _withdraw(account, connection)
            this = update(accounts).where(accounts.c.id == account)
            connection.execute(this.values(token_hash=hash_token(token)))

        await self._database.write(renew)
        return token

    async def remove(self, account: str) -> None:
        """Its games are kept."""

        def remove(connection: Connection) -> None:
            _withdraw(account, connection)
            connection.execute(delete(accounts).where(accounts.c.id == account))

        await self._database.write(remove)

    async def preferences(self, account: str) -> dict[str, str]:
        return {row[0]: row[1] for row in await self._database.look_up(_PREFERENCES, account)}

    async def prefer(self, account: str, changes: Mapping[str, str | None]) -> None:
        """Change only these, so that two devices do not undo each other. None deletes one."""

        def prefer(connection: Connection) -> None:
            _lock(account, connection)
            own = preferences.c.account == account
            connection.execute(delete(preferences).where(own, preferences.c.name.in_(changes)))
            for name, value in changes.items():
                if value is not None:
                    row = {"account": account, "name": name, "value": value}
                    connection.execute(insert(preferences), row)
            if connection.execute(select(func.count()).where(own)).scalar_one() > MOST_PREFERENCES:
                raise TooManyPreferences

        await self._database.write(prefer)

    async def _read(self, query: LookUp, value: str | None) -> list[Account]:
        found: dict[str, Account] = {}
        for account, name, robot in await self._database.look_up(query, value):
            before = found[account].robots if account in found else ()
            found[account] = Account(account, name, (*before, robot) if robot else before)
        return list(found.values())


def _lock(account: str, connection: Connection) -> str:
    """Makes others who change this account wait. Gives the hash of its token."""
    query = select(accounts.c.token_hash).where(accounts.c.id == account).with_for_update()
    if (token_hash := connection.execute(query).scalar()) is None:
        raise UnknownAccount
    return str(token_hash)


def _permit(account: str, robot_names: Collection[str], connection: Connection) -> None:
    _lock(account, connection)
    connection.execute(delete(permits).where(permits.c.account == account))
    pairs = select(literal(account), robots.c.name)
    existing = pairs.where(robots.c.name.in_(robot_names))
    connection.execute(insert(permits).from_select(["account", "robot"], existing))


def _withdraw(account: str, connection: Connection) -> None:
    """The link, and every seat that was had by it."""
    connection.execute(insert(withdrawn), {"token_hash": _lock(account, connection)})
    connection.execute(delete(seats).where(seats.c.account == account))
