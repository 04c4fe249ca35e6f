"""Options that several commands have."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from chessbot.errors import CommandError

if TYPE_CHECKING:
    from chessbot.profile import Profile

DEFAULT_PORT = 8000

Port = Annotated[int, typer.Option(min=0, max=65535, help="The port; 0 takes any free one.")]
DataFolder = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        help="Where the games and the operator key are kept.",
        show_default="your user data folder",
    ),
]
NewRobotName = Annotated[str, typer.Option(help="The name of the robot to register.")]
NewRobotProfile = Annotated[
    str, typer.Option(metavar="NAME", help="The built-in profile to register it with.")
]
MachineName = Annotated[
    str, typer.Option(metavar="NAME|FILE.toml", help="A built-in profile, or your own.")
]


def not_nan(number: float | None) -> float | None:
    """An option's range lets `nan` through, since it is neither too small nor too large."""
    if number is not None and math.isnan(number):
        raise typer.BadParameter("It must be a number.")
    return number


def open_profile(machine: str) -> "Profile":
    from chessbot.profile import ProfileError, load_profile

    try:
        return load_profile(machine)
    except ProfileError as error:
        raise CommandError(str(error)) from error
