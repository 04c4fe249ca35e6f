"""Opening the database, and running transactions without blocking the event loop."""

import asyncio
import sqlite3
from collections.abc import Callable
from typing import TypeVar

from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from sqlalchemy import URL, Connection, Engine, QueuePool, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError, OperationalError

T = TypeVar("T")

_UNKNOWN_FORM = "its URL is neither postgresql://USER:PASSWORD@HOST/NAME nor sqlite:///PATH"


class StoreError(Exception):
    """The database cannot be used. The message gives the cause."""


class Database:
    def __init__(self, url: str) -> None:
        self._engine = _create_engine(url)
        try:
            self._transact(_migrate)
        except DBAPIError as error:
            self.close()
            raise StoreError(_cause(error)) from error
        except CommandError as error:
            self.close()
            raise StoreError("it was written by a newer ChessBot, or by another program") from error

    async def run(self, work: Callable[[Connection], T]) -> T:
        """Do `work` in one transaction, which is committed by the time this returns."""
        try:
            return await asyncio.to_thread(self._transact, work)
        except OperationalError as error:
            raise StoreError(_cause(error)) from error

    def close(self) -> None:
        self._engine.dispose()

    def _transact(self, work: Callable[[Connection], T]) -> T:
        with self._engine.begin() as connection:
            return work(connection)


async def is_starting(url: str) -> bool:
    """Whether this is a PostgreSQL that does not answer yet. Opening it reports any other fault."""
    try:
        engine = _create_engine(url)
    except StoreError:
        return False
    if engine.dialect.name != "postgresql":
        return False
    from psycopg import ProgrammingError, conninfo, pq

    _, arguments = engine.dialect.create_connect_args(engine.url)
    options = {key: value for key, value in arguments.items() if key != "context"}
    try:
        address = conninfo.make_conninfo(**options)
    except ProgrammingError:
        return False
    # Unlike a failed connection, a ping tells a server that is starting from a wrong password.
    answer = await asyncio.to_thread(pq.PGconn.ping, address.encode())
    return answer in (pq.Ping.NO_RESPONSE, pq.Ping.REJECT)


def _create_engine(text: str) -> Engine:
    try:
        url = make_url(text)
        if "@" in (url.host or ""):  # the driver's own error would show part of the password
            raise StoreError("an @ in its password must be written as %40")
        match url.get_backend_name():
            case "sqlite":
                return _sqlite(url)
            case "postgresql" | "postgres":
                return _postgresql(url)
    except (ArgumentError, ValueError) as error:
        raise StoreError(_UNKNOWN_FORM) from error
    raise StoreError(_UNKNOWN_FORM)


def _postgresql(url: URL) -> Engine:
    query = {"connect_timeout": "5", "client_encoding": "utf8", **url.query}
    # The ping replaces connections that a restart of the database has closed.
    engine = create_engine(
        url.set(drivername="postgresql+psycopg", query=query), pool_pre_ping=True
    )
    event.listen(engine, "before_cursor_execute", _without_nul, retval=True)
    return engine


def _without_nul(
    _connection: object, _cursor: object, statement: str, values: object, *_: object
) -> tuple[str, object]:
    """PostgreSQL refuses text with a NUL, whereas looking for such an id should find nothing."""
    if isinstance(values, dict):
        values = {
            key: value.replace("\0", "\N{REPLACEMENT CHARACTER}")
            if isinstance(value, str)
            else value
            for key, value in values.items()
        }
    return statement, values


def _sqlite(url: URL) -> Engine:
    # SQLite has one writer. Threads that queue for one connection take their turn at once,
    # whereas those that meet its file lock sleep and try again.
    engine = create_engine(
        url,
        poolclass=QueuePool,
        pool_size=1,
        max_overflow=0,
        connect_args={"check_same_thread": False},
    )
    event.listen(engine, "connect", _configure_sqlite)
    return engine


def _configure_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA foreign_keys = ON")


def _migrate(connection: Connection) -> None:
    if connection.dialect.name == "sqlite":
        # The driver begins no transaction for DDL, so a crash would leave half a schema.
        connection.exec_driver_sql("BEGIN IMMEDIATE")
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", "chessbot.store:migrations")
    command.upgrade(config, "head")


def _cause(error: DBAPIError) -> str:
    return " ".join(str(error.orig).partition("\n")[0].split())
