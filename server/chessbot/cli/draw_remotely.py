"""Has a server's robot draw, and tells how it goes."""

import asyncio
import sys
from collections.abc import Callable
from contextlib import suppress

import typer

from chessbot.app.settings import Settings
from chessbot.client.addresses import pasted_secret
from chessbot.client.drawings import RemoteDrawing
from chessbot.client.remote import Unreachable
from chessbot.drawing.strokes import strokes
from chessbot.drawing.track import Track
from chessbot.errors import CommandError
from chessbot.profile import Machine

_LOOK_EVERY_S = 1


def ask_operator_key() -> str:
    """Of a server that may be elsewhere. Never an argument, which other users could read."""
    if not (key := Settings().operator_key):
        if not sys.stdin.isatty():
            raise CommandError("There is no operator key. Put it in CHESSBOT_OPERATOR_KEY.")
        key = typer.prompt("Paste the operator key, or the operator's link", hide_input=True)
    return pasted_secret(key)


async def draw_on_robot(
    sending: RemoteDrawing,
    title: str,
    track: Track,
    machine: Machine,
    show: Callable[[int, int], None],
) -> None:
    """Cancelling this cancels the drawing."""
    try:
        await sending.start(title, strokes(track, machine))
        typer.echo(await _follow(sending, show))
    except asyncio.CancelledError:
        try:
            await sending.remove()
        except Unreachable as error:
            raise CommandError(f"The drawing is not cancelled: press Stop. {error}") from error
        raise CommandError("The drawing is cancelled. The robot ends its present stroke.") from None
    finally:
        with suppress(CommandError):  # the robot's next drawing clears it away too
            await sending.remove()


async def _follow(sending: RemoteDrawing, show: Callable[[int, int], None]) -> str:
    said = None
    while True:
        try:
            progress = await sending.progress()
        except Unreachable:
            news: str | None = "The server does not answer. The drawing goes on when it is back."
        else:
            show(progress.done, progress.strokes)
            if (verdict := progress.verdict) and verdict.ok:
                return verdict.text
            if verdict:
                done = f"{progress.done} of {progress.strokes} strokes"
                raise CommandError(f"The drawing ended after {done}. {verdict.text}")
            offline = "The robot is not connected. Check its power and its Wi-Fi."
            news = progress.question if progress.online else offline
        if news and news != said:
            typer.echo(news)
        said = news
        await asyncio.sleep(_LOOK_EVERY_S)
