"""The HTTP interface: thin routes over the services."""

from chessbot.api.application import create_app
from chessbot.api.services import Services

__all__ = ["Services", "create_app"]
