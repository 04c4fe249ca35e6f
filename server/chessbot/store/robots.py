"""Robots. What a profile and a state hold is the business of the layer above."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Literal

from sqlalchemy import (
    ColumnElement,
    Connection,
    Delete,
    Select,
    Update,
    bindparam,
    delete,
    insert,
    select,
    update,
)
from sqlalchemy.exc import IntegrityError

from chessbot.store.changes import Changes
from chessbot.store.database import Database
from chessbot.store.tables import robots
from chessbot.store.tokens import hash_token, make_token

Query = Select[str, int]
Holder = Literal["robot", "host"]
"""Who holds a token: the robot itself, or someone who may start games on it."""

_HASHES: dict[Holder, ColumnElement[str]] = {
    "robot": robots.c.token_hash,
    "host": robots.c.host_hash,
}

# A robot is read several times a second, so the queries are built once, and ask for little.
_ALL = select(robots.c.name, robots.c.version).order_by(robots.c.name)
_BY_NAME = _ALL.where(robots.c.name == bindparam("value"))
_BY_TOKEN = {holder: _ALL.where(column == bindparam("value")) for holder, column in _HASHES.items()}
_BY_GAME = _ALL.where(robots.c.game_id == bindparam("value"))
_WHOLE = select(*robots.c["name", "profile", "game_id", "state", "version"]).where(
    robots.c.name == bindparam("value")
)


class NameTaken(Exception):
    def __init__(self, name: str) -> None:
        super().__init__(f"There is already a robot named {name!r}. Choose another name.")


@dataclass(frozen=True, slots=True)
class RobotRecord:
    """Shared between readers: never change its dictionaries in place."""

    name: str
    profile: dict[str, Any]
    game_id: str | None
    state: dict[str, Any]
    version: int


class Robots:
    def __init__(self, database: Database, changes: Changes) -> None:
        self._database = database
        self._changes = changes
        self._known: dict[str, RobotRecord] = {}

    async def add(self, name: str, profile: dict[str, Any], state: dict[str, Any]) -> str:
        """Store a new robot and return its token, which cannot be had again."""
        token = make_token()
        # Not 0: a process may still remember a removed robot of this name, by its version.
        version = secrets.randbelow(2**29)
        statement = insert(robots).values(
            name=name, token_hash=hash_token(token), profile=profile, state=state, version=version
        )
        try:
            await self._database.run(lambda connection: connection.execute(statement))
        except IntegrityError as error:
            raise NameTaken(name) from error
        return token

    async def remove(self, name: str) -> None:
        if record := await self.get(name):
            await self._write(delete(robots).where(robots.c.name == name))
            self._known.pop(name, None)
            self._announce(record)

    async def new_token(self, name: str, holder: Holder = "robot") -> str:
        """Replace the holder's token. Raises `KeyError` if there is no such robot."""
        token = make_token()
        if not await self._set_hash(name, holder, hash_token(token)):
            raise KeyError(name)
        return token

    async def revoke_token(self, name: str, holder: Holder) -> None:
        await self._set_hash(name, holder, None)

    async def holders(self, name: str) -> list[Holder]:
        """Those who have a token that works."""
        query = select(*_HASHES.values()).where(robots.c.name == name)
        row = await self._database.run(lambda connection: connection.execute(query).first())
        return [holder for holder, hashed in zip(_HASHES, row or (), strict=False) if hashed]

    async def get(self, name: str) -> RobotRecord | None:
        return await self._first(_BY_NAME, name)

    async def by_token(self, token: str, holder: Holder = "robot") -> RobotRecord | None:
        return await self._first(_BY_TOKEN[holder], hash_token(token))

    async def showing(self, game_id: str) -> RobotRecord | None:
        return await self._first(_BY_GAME, game_id)

    async def all(self) -> list[RobotRecord]:
        return await self._database.run(partial(self._read, _ALL, None))

    async def update(self, name: str, change: Callable[[RobotRecord], RobotRecord]) -> RobotRecord:
        """Commit `change(record)`. It is called again if someone else changed the robot first.

        Raises `KeyError` if there is no such robot.
        """
        while old := await self.get(name):
            new = change(old)
            if new == old:
                return old
            new = replace(new, version=old.version + 1)
            if await self._write(
                update(robots)
                .where(robots.c.name == name, robots.c.version == old.version)
                .values(
                    profile=new.profile, game_id=new.game_id, state=new.state, version=new.version
                )
            ):
                self._known[name] = new
                self._announce(old, new)
                return new
        raise KeyError(name)

    def _announce(self, *records: RobotRecord) -> None:
        self._changes.publish(f"robot:{records[0].name}")
        for game_id in {record.game_id for record in records} - {None}:
            self._changes.publish(f"game:{game_id}")

    async def _set_hash(self, name: str, holder: Holder, hashed: str | None) -> bool:
        statement = update(robots).where(robots.c.name == name).values({_HASHES[holder]: hashed})
        found = await self._write(statement)
        self._changes.publish(f"robot:{name}")
        return bool(found)

    async def _write(self, statement: Update | Delete) -> int:
        return await self._database.run(lambda connection: connection.execute(statement).rowcount)

    async def _first(self, query: Query, value: str) -> RobotRecord | None:
        return next(iter(await self._database.run(partial(self._read, query, value))), None)

    def _read(self, query: Query, value: str | None, connection: Connection) -> list[RobotRecord]:
        records = []
        for name, version in connection.execute(query, {"value": value}).all():
            record = self._known.get(name)
            if record is None or record.version != version:
                if not (row := connection.execute(_WHOLE, {"value": name}).first()):
                    continue  # removed between the two queries
                record = self._known[name] = RobotRecord(*row)
            records.append(record)
        return records
