"""The HTTP interface: thin routes over the store and the fleet."""

from chessbot.api.app import create_app

__all__ = ["create_app"]
