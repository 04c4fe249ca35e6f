"""`chessbot flash`."""

from pathlib import Path
from typing import Annotated

import typer

from chessbot.cli.options import NewRobotName, NewRobotProfile


def flash(
    server: Annotated[
        str | None, typer.Option(metavar="URL", help="The server's address, for the robot.")
    ] = None,
    token: Annotated[
        str | None,
        typer.Option(
            envvar="CHESSBOT_TOKEN", help="The robot's token, or the operator key to register it."
        ),
    ] = None,
    wifi: Annotated[
        str | None, typer.Option(metavar="NAME", help="The Wi-Fi network, on 2.4 GHz.")
    ] = None,
    port: Annotated[
        str | None, typer.Option(help="The serial port.", show_default="the only USB one")
    ] = None,
    image: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write this MicroPython image.")
    ] = None,
    ca: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Your own certificate authority, for an HTTPS server."),
    ] = None,
    name: NewRobotName = "robot",
    machine: NewRobotProfile = "reference",
    erase: Annotated[
        bool, typer.Option("--erase", help="Empty the flash first, settings and all.")
    ] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only show the steps.")] = False,
) -> None:
    """Put MicroPython, the firmware and its settings on a robot, over USB.

    It keeps the settings that the robot has, and asks for those that it lacks.
    The Wi-Fi password comes from CHESSBOT_WIFI_PASSWORD, or by asking.
    """
    import asyncio

    from chessbot.flashing import steps
    from chessbot.flashing.choices import Choices

    choices = Choices(server, token, wifi, ca, name, machine)
    if dry_run:
        steps.show(choices, port, image, erase)
    else:
        # Unlike `asyncio.run`, this leaves Ctrl-C able to end a prompt or a wait for the port.
        with asyncio.Runner() as runner:
            runner.get_loop().run_until_complete(steps.take(choices, port, image, erase))
