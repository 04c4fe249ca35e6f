"""How motor steps move the carriage. Pure maths, which the server shares."""

from .base import Kinematics
from .hbot import HBot

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_KINDS = {"hbot": HBot}


def build(mechanism: "dict[str, Any]") -> Kinematics:
    """The kinematics that a profile's [mechanism] table describes."""
    return _KINDS[mechanism["kind"]](mechanism)
