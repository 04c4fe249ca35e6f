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
    Update,
    bindparam,
    delete,
    insert,
    select,
    update,
)
from sqlalchemy.exc import IntegrityError

from chessbot.events import Topic, topics
from chessbot.store.database import Database, LookUp
from chessbot.store.tables import robots
from chessbot.store.tokens import hash_token, make_token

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
_REPLACE = update(robots).where(
    robots.c.name == bindparam("robot"), robots.c.version == bindparam("old_version")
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
    def __init__(self, database: Database) -> None:
        self._database = database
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
            await self._database.write(lambda connection: connection.execute(statement))
        except IntegrityError as error:
            raise NameTaken(name) from error
        return token

    async def remove(self, name: str) -> None:
        if record := await self.get(name):
            await self._write(delete(robots).where(robots.c.name == name), *_topics(record))
            self._known.pop(name, None)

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
        row = await self._database.read(lambda connection: connection.execute(query).first())
        return [holder for holder, hashed in zip(_HASHES, row or (), strict=False) if hashed]

    async def get(self, name: str) -> RobotRecord | None:
        return await self._first(_BY_NAME, name)

    async def by_token(self, token: str, holder: Holder = "robot") -> RobotRecord | None:
        return await self._first(_BY_TOKEN[holder], hash_token(token))

    async def showing(self, game_id: str) -> RobotRecord | None:
        return await self._first(_BY_GAME, game_id)

    async def all(self) -> list[RobotRecord]:
        return await self._read(_ALL, None)

    async def update(self, name: str, change: Callable[[RobotRecord], RobotRecord]) -> RobotRecord:
        """Commit `change(record)`. It is called again if someone else changed the robot first.

        Raises `KeyError` if there is no such robot.
        """
        while old := await self.get(name):
            new = change(old)
            if new == old:
                return old
            new = replace(new, version=old.version + 1)
            if await self._database.write(partial(_swap, old, new), *_topics(old, new)):
                self._known[name] = new
                return new
        raise KeyError(name)

    async def _set_hash(self, name: str, holder: Holder, hashed: str | None) -> bool:
        statement = update(robots).where(robots.c.name == name).values({_HASHES[holder]: hashed})
        # The name goes into a notification only if a robot has it: those have a limit.
        return bool(await self.get(name) and await self._write(statement, topics.robot(name)))

    async def _write(self, statement: Update | Delete, *woken: Topic) -> int:
        return await self._database.write(
            lambda connection: connection.execute(statement).rowcount, *woken
        )

    async def _first(self, query: LookUp, value: str) -> RobotRecord | None:
        return next(iter(await self._read(query, value)), None)

    async def _read(self, query: LookUp, value: str | None) -> list[RobotRecord]:
        records = []
        for name, version in await self._database.look_up(query, value):
            record = self._known.get(name)
            if record is None or record.version != version:
                if not (record := await self._database.read(partial(_whole, name))):
                    continue  # removed between the two queries
                self._known[name] = record
            records.append(record)
        return records


def _whole(name: str, connection: Connection) -> RobotRecord | None:
    row = connection.execute(_WHOLE, {"value": name}).first()
    return RobotRecord(*row) if row else None


def _swap(old: RobotRecord, new: RobotRecord, connection: Connection) -> bool:
    values = {"game_id": new.game_id, "state": new.state, "version": new.version}
    if new.profile != old.profile:
        values["profile"] = new.profile
    unchanged = {"robot": old.name, "old_version": old.version}
    return bool(connection.execute(_REPLACE, values | unchanged).rowcount)


def _topics(*records: RobotRecord) -> list[Topic]:
    game_ids = {record.game_id for record in records} - {None}
    return [topics.robot(records[0].name), *(topics.game(game_id) for game_id in game_ids)]
