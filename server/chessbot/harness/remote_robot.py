"""A simulated robot on another process's server, whose pieces stand where that server says."""

import asyncio
import math

import typer

from chessbot.api.schemas.robots import Setup
from chessbot.client.remote import Remote, Unreachable
from chessbot.errors import CommandError
from chessbot.harness.assistant import Assistant
from chessbot.harness.live import build_world, live_robot, run_live
from chessbot.planning import Piece
from chessbot.profile import Machine
from chessbot_simulator.world import World

_LOOK_EVERY_S = 1.0
_LOOK_IN_AN_ERRAND_S = 0.1  # a switch must be held before the operator can choose Next
_LOOKS_OUT_OF_STEP = 3  # a report may still be on its way at the first
_SAME_PLACE_MM = 10


async def run_remote(remote: Remote, token: str) -> None:
    """Run until cancelled, or until the token is revoked."""
    setup = await _setup(remote, token)
    typer.echo(f"Simulating the robot {setup.name!r} on {remote.url}. Ctrl-C stops it.")
    if setup.online:
        typer.echo("It called the server a moment ago. If it is still running elsewhere, stop one.")
    while True:
        layout = tuple(Piece(symbol, (x, y)) for symbol, x, y in setup.pieces)
        world = build_world(setup.profile, layout)
        running = asyncio.create_task(_run(world, setup, remote.url, token))
        watching = asyncio.create_task(_until_out_of_step(remote, token, world, setup))
        try:
            done, _ = await asyncio.wait([running, watching], return_when=asyncio.FIRST_COMPLETED)
        finally:
            running.cancel()
            watching.cancel()
            await asyncio.gather(running, watching, return_exceptions=True)
        done.pop().result()
        setup = watching.result()
        typer.echo("The server has the pieces elsewhere. Putting them there, and restarting.")


async def _run(world: World, setup: Setup, server: str, token: str) -> None:
    with live_robot(world, setup.profile, server, token) as robot:
        await run_live(robot)


async def _until_out_of_step(remote: Remote, token: str, world: World, setup: Setup) -> Setup:
    """As after a restored backup, or when the operator says that the pieces are elsewhere."""
    reachable, looks, busy_until_us = True, 0, 0
    assistant = Assistant(world, Machine.of(setup.profile))
    assistant.attend(setup.glass_clear, setup.errand, setup.question)
    while True:
        await asyncio.sleep(_LOOK_IN_AN_ERRAND_S if setup.errand and reachable else _LOOK_EVERY_S)
        try:
            setup = await _setup(remote, token)
        except Unreachable as error:
            if reachable:
                typer.echo(f"{error} The robot keeps trying.", err=True)
            reachable, looks = False, 0
            continue
        assistant.attend(setup.glass_clear, setup.errand, setup.question)
        if not reachable:
            typer.echo("The server is back.")
            if not _agree(world, setup):
                return setup
        at_rest = setup.online and not setup.errand and world.busy_until_us == busy_until_us
        reachable, busy_until_us = True, world.busy_until_us
        looks = looks + 1 if at_rest and not _agree(world, setup) else 0
        if looks == _LOOKS_OUT_OF_STEP:
            return setup


async def _setup(remote: Remote, token: str) -> Setup:
    if setup := await remote.setup(token):
        return setup
    raise CommandError("The robot's token has been revoked. Get a new one from the operator.")


def _agree(world: World, setup: Setup) -> bool:
    pieces, wanted = world.pieces.all(), [] if setup.glass_clear else setup.pieces
    return len(pieces) == len(wanted) and all(
        any(
            piece.symbol == symbol and math.dist((piece.x, piece.y), at) < _SAME_PLACE_MM
            for piece in pieces
        )
        for symbol, *at in wanted
    )
