"""From a URL to a database. PostgreSQL's driver is large, and is loaded only if it is needed."""

import asyncio
from contextlib import suppress
from pathlib import Path

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from chessbot.store.database import Database, StoreError
from chessbot.store.sqlite import Sqlite

_UNKNOWN_FORM = "its URL is neither postgresql://USER:PASSWORD@HOST/NAME nor sqlite:///PATH"


def open_database(text: str) -> Database:
    url = _read(text)
    try:
        if url.get_backend_name() == "sqlite":
            return Sqlite(url)
        from chessbot.store.postgresql import Postgresql

        return Postgresql(url)
    except (ArgumentError, ValueError) as error:
        raise StoreError(_UNKNOWN_FORM) from error


def sqlite_file(text: str) -> Path | None:
    """None for PostgreSQL."""
    url = _read(text)
    return Path(url.database or "") if url.get_backend_name() == "sqlite" else None


async def is_starting(text: str) -> bool:
    """Whether this is a PostgreSQL that does not answer yet. Opening it reports any other fault."""
    with suppress(StoreError, ArgumentError, ValueError):
        if sqlite_file(text) is None:
            from chessbot.store import postgresql

            return await asyncio.to_thread(postgresql.is_starting, _read(text))
    return False


def _read(text: str) -> URL:
    try:
        url = make_url(text)
    except (ArgumentError, ValueError) as error:
        raise StoreError(_UNKNOWN_FORM) from error
    if "@" in (url.host or ""):  # the driver's own error would show part of the password
        raise StoreError("an @ in its password must be written as %40")
    if url.get_backend_name() not in ("sqlite", "postgresql", "postgres"):
        raise StoreError(_UNKNOWN_FORM)
    return url
