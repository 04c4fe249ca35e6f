"""`chessbot backup`."""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated

import typer

from chessbot.cli.options import DataFolder
from chessbot.errors import CommandError


def backup(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The copy; it must not exist yet.")],
    data: DataFolder = None,
) -> None:
    """Copy the games and robots to a file, also while the server runs."""
    from chessbot.store import StoreError
    from chessbot.store.sqlite import copy_database

    source = _database_file(data)
    if file.exists():
        raise CommandError(f"{file} exists already. Name a new file.")
    try:
        # Only a whole copy gets the name. Whoever can read it can watch every game.
        with TemporaryDirectory(dir=file.parent, prefix=".chessbot-") as folder:
            copy = Path(folder) / "copy"
            copy.touch(mode=0o600)
            copy_database(source, copy)
            copy.replace(file)
    except OSError as error:
        raise CommandError(f"{file} cannot be written: {error.strerror}. Name another.") from error
    except StoreError as error:
        raise CommandError(
            f"{source} cannot be copied: {error}. "
            "Check that it is ChessBot's database, and that the copy has room."
        ) from error
    typer.echo(f"Copied {source} to {file}.")


def _database_file(data: Path | None) -> Path:
    from chessbot.app.settings import Settings, default_database
    from chessbot.store import StoreError
    from chessbot.store.opening import sqlite_file

    url = Settings().database_url
    try:
        path = sqlite_file(url) if url else default_database(data)
    except StoreError as error:
        raise CommandError(
            f"The database in CHESSBOT_DATABASE_URL cannot be opened: {error}. "
            "Correct or unset that setting."
        ) from error
    if path is None:
        raise CommandError(
            "CHESSBOT_DATABASE_URL names PostgreSQL, which has a tool of its own. "
            'Run: pg_dump --format=custom --file=FILE "$CHESSBOT_DATABASE_URL"'
        )
    if not path.is_file():
        remedy = "Correct CHESSBOT_DATABASE_URL." if url else "Name the data folder with --data."
        raise CommandError(f"There is no database at {path}. {remedy}")
    return path
