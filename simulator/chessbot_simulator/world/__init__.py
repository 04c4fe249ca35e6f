"""The physical machine, which knows nothing but what the pins do."""

from .faults import Fault
from .pieces import Piece
from .trace import Trace
from .world import World

__all__ = ["Fault", "Piece", "Trace", "World"]
