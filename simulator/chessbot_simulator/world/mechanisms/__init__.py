"""Where the motors put the carriage. Written apart from the firmware's kinematics, to check it."""

from collections.abc import Callable
from typing import Any

from .base import Mechanism
from .gantries import Cartesian, HBot
from .jointed import Delta, FiveBar, Parallelogram, Scara

_KINDS: dict[str, Callable[[dict[str, Any]], Mechanism]] = {
    "hbot": HBot,
    "corexy": HBot,
    "cartesian": Cartesian,
    "scara": Scara,
    "parallelogram": Parallelogram,
    "five-bar": FiveBar,
    "delta": Delta,
}


def build(settings: dict[str, Any]) -> Mechanism:
    return _KINDS[settings["kind"]](settings)
