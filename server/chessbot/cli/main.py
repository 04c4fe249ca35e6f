"""The `chessbot` command. Each command imports what is slow only once it runs."""

import sys

import typer

from chessbot.cli.backup import backup
from chessbot.cli.demo import demo
from chessbot.cli.draw import draw
from chessbot.cli.flash import flash
from chessbot.cli.mechanism import mechanism
from chessbot.cli.replay import replay
from chessbot.cli.serve import serve
from chessbot.cli.simulate import simulate
from chessbot.errors import CommandError

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
app.command()(demo)
app.command()(serve)
app.command()(backup)
app.command()(flash)
app.command()(simulate)
app.command()(replay)
app.command()(draw)
app.command()(mechanism)


@app.callback()
def chessbot() -> None:
    """Play chess in the browser, on a board that moves its own pieces."""


def main() -> None:
    try:
        app(prog_name="chessbot")
    except CommandError as error:
        sys.exit(f"chessbot: {error}")
    except OSError as error:
        if error.filename is None:
            raise
        sys.exit(
            f"chessbot: {error.filename} cannot be used: {error.strerror}. "
            "Check its name, its permissions and the room on its disk."
        )
