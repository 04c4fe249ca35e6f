"""Options that several commands have."""

from pathlib import Path
from typing import Annotated

import typer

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
