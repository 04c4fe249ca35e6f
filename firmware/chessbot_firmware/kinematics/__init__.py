"""How motor steps move the carriage. Pure maths, which the server shares."""

from ..loading import load
from .base import Kinematics

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def build(mechanism: "dict[str, Any]") -> Kinematics:
    """The kinematics that a profile's [mechanism] table describes. No other is loaded."""
    kinds = {  # here, so that it does not stay in the heap
        "hbot": ("hbot", "HBot"),
        "corexy": ("hbot", "HBot"),
        "cartesian": ("cartesian", "Cartesian"),
        "scara": ("scara", "Scara"),
        "parallelogram": ("parallelogram", "Parallelogram"),
        "five-bar": ("five_bar", "FiveBar"),
        "delta": ("delta", "Delta"),
    }
    module, name = kinds[mechanism["kind"]]
    made: Kinematics = getattr(load("kinematics." + module), name)(mechanism)
    return made
