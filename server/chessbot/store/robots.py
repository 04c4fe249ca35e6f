"""Robots. What a profile and a state hold is the business of the layer above."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from sqlalchemy import Connection, bindparam, delete, insert, select, update
from sqlalchemy.exc import IntegrityError

from chessbot.events import Topic, topics
from chessbot.game import Departure
from chessbot.store import game_rows
from chessbot.store.database import Database, LookUp
from chessbot.store.tables import robots
from chessbot.store.tokens import hash_token, make_token

# A robot is read several times a second, so the queries are built once, and ask for little.
_ALL = select(robots.c.name, robots.c.version).order_by(robots.c.name)
_BY_NAME = _ALL.where(robots.c.name == bindparam("value"))
_BY_TOKEN = _ALL.where(robots.c.token_hash == bindparam("value"))
_WITH_TOKEN = _BY_NAME.where(robots.c.token_hash.is_not(None))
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
        while record := await self.get(name):
            await self._database.write(partial(_remove, record), *_topics(record))
            self._known.pop(name, None)

    async def new_token(self, name: str) -> str:
        """Replace its token. Raises `KeyError` if there is no such robot."""
        token = make_token()
        if not await self._set_hash(name, hash_token(token)):
            raise KeyError(name)
        return token

    async def revoke_token(self, name: str) -> None:
        await self._set_hash(name, None)

    async def has_token(self, name: str) -> bool:
        return bool(await self._database.look_up(_WITH_TOKEN, name))

    async def get(self, name: str) -> RobotRecord | None:
        return await self._first(_BY_NAME, name)

    async def by_token(self, token: str) -> RobotRecord | None:
        return await self._first(_BY_TOKEN, hash_token(token))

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

    async def _set_hash(self, name: str, hashed: str | None) -> bool:
        statement = update(robots).where(robots.c.name == name).values(token_hash=hashed)

        def write(connection: Connection) -> int:
            return connection.execute(statement).rowcount

        # The name goes into a notification only if a robot has it: those have a limit.
        return bool(await self.get(name) and await self._database.write(write, topics.robot(name)))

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
    if not connection.execute(_REPLACE, values | unchanged).rowcount:
        return False
    if old.game_id and new.game_id != old.game_id:
        departure = Departure(old.name, "taken_off")
        if new.game_id:
            names = game_rows.names_in(new.game_id, connection)
            departure = Departure(old.name, "another_game", names)
        game_rows.note_departure(old.game_id, departure, connection)
    return True


def _remove(record: RobotRecord, connection: Connection) -> None:
    """Unless it has changed since it was read."""
    unchanged = robots.c.name == record.name, robots.c.version == record.version
    if connection.execute(delete(robots).where(*unchanged)).rowcount and record.game_id:
        game_rows.note_departure(record.game_id, Departure(record.name, "removed"), connection)


def _topics(*records: RobotRecord) -> list[Topic]:
    game_ids = {record.game_id for record in records} - {None}
    return [topics.robot(records[0].name), *(topics.game(game_id) for game_id in game_ids)]
