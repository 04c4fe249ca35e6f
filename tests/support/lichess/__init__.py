"""A local stand-in for lichess.org's Board API, with its surprises and with faults on demand."""

from .stand_in import StandIn

__all__ = ["StandIn"]
