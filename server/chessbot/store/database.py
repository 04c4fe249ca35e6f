"""Opening the database, and running transactions without blocking the event loop."""

import asyncio
import sqlite3
from collections.abc import Callable
from typing import TypeVar

from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from sqlalchemy import Connection, Engine, QueuePool, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError, OperationalError

T = TypeVar("T")


class StoreError(Exception):
    """The database cannot be used. The message gives the cause."""


class Database:
    def __init__(self, url: str) -> None:
        try:
            self._engine = _create_engine(url)
        except (ArgumentError, ValueError) as error:
            raise StoreError("its URL is not of a known form, such as sqlite:///path") from error
        except ImportError as error:
            raise StoreError(f"its driver, {error.name}, is not installed") from error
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


def _create_engine(url: str) -> Engine:
    if make_url(url).get_backend_name() != "sqlite":
        return create_engine(url)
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
    return str(error.orig).partition("\n")[0]
