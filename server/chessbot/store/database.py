"""What the store asks of a database. `sqlite` and `postgresql` each give it in their own way."""

from abc import ABC, abstractmethod
from collections.abc import AsyncIterator, Callable, Iterator, Sequence
from contextlib import asynccontextmanager, contextmanager
from typing import Any, TypeVar

from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from sqlalchemy import Connection, Engine, Select
from sqlalchemy.exc import DBAPIError, IntegrityError, TimeoutError

from chessbot.events import Presence, Topic, WakeUps

T = TypeVar("T")
Work = Callable[[Connection], T]
LookUp = Select[*tuple[Any, ...]]
"""A query that is built once, has at most the parameter `value`, and gives text and integers."""


class StoreError(Exception):
    """The database cannot be used. The message gives the cause."""

    for_players = "The server cannot use its database just now. Try again."


class DiskFull(StoreError):
    for_players = "The server's disk is full, so that was not saved. Tell whoever runs it."


class Locked(StoreError):
    for_players = "Something has locked the server's database, so that was not saved. Try again."


# By SQLite's result codes and PostgreSQL's SQLSTATEs.
_FAILURES: dict[object, type[StoreError]] = {
    "SQLITE_FULL": DiskFull,
    "53100": DiskFull,
    "SQLITE_BUSY": Locked,
    "55P03": Locked,
}


class Database(ABC):
    def __init__(self, engine: Engine, schema_lock: str) -> None:
        """`schema_lock` makes other processes wait until the transaction has ended."""
        self.wake_ups = WakeUps()
        self.presence = Presence(self.wake_ups)
        self._engine = engine
        try:
            with reporting_failure(), engine.begin() as connection:
                connection.exec_driver_sql(schema_lock)
                _migrate(connection)
        except StoreError:
            engine.dispose()
            raise

    @abstractmethod
    async def read(self, work: Work[T]) -> T: ...

    async def look_up(self, query: LookUp, value: str | None = None) -> Sequence[Sequence[Any]]:
        """For the small reads of which every move needs several."""
        return await self.read(lambda connection: connection.execute(query, {"value": value}).all())

    async def write(self, work: Work[T], *topics: Topic) -> T:
        """Commit `work` in one transaction, and wake the watchers of `topics` in every process."""
        try:
            return await self._write(work, topics)
        finally:
            # A commit may have gone through even though its answer was lost.
            self.wake_ups.publish(*topics)

    @asynccontextmanager
    async def joined(self) -> AsyncIterator[bool]:
        """Stay in touch with the database's other servers. Gives whether any was running."""
        yield False

    def close(self) -> None:
        self._engine.dispose()

    @abstractmethod
    async def _write(self, work: Work[T], topics: Sequence[Topic]) -> T: ...


@contextmanager
def reporting_failure() -> Iterator[None]:
    try:
        yield
    except IntegrityError:
        raise
    except DBAPIError as error:
        code = getattr(error.orig, "sqlite_errorname", getattr(error.orig, "sqlstate", None))
        cause = " ".join(str(error.orig).partition("\n")[0].split())
        raise _FAILURES.get(code, StoreError)(cause) from error
    except TimeoutError as error:
        raise StoreError("it does not answer") from error


def _migrate(connection: Connection) -> None:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", "chessbot.store:migrations")
    try:
        command.upgrade(config, "head")
    except CommandError as error:
        raise StoreError("it was written by a newer ChessBot, or by another program") from error
