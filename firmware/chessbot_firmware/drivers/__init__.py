"""The hardware. A `Drive` turns all the motors: steppers, or servos that are told where to be."""

from ..loading import load

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from ..motion.frames import Frames


class Drive:
    wake_ms = 0  # to rest for, once enabled

    def longest_frame_us(self, steps_s: float) -> int:
        raise NotImplementedError

    def enable(self, on: bool) -> None:
        raise NotImplementedError

    def send(self, frames: "Frames") -> None:
        """Start this frame when the one before it has ended. Blocks until then."""
        raise NotImplementedError

    def finish(self) -> None:
        """Block until the last frame has ended."""
        raise NotImplementedError

    def check(self) -> bool:
        """At rest only. Whether a driver is running hot. Raises Fault if one cannot work."""
        return False


def build(profile: "dict[str, Any]") -> Drive:
    kinds = {  # here, so that it does not stay in the heap
        "stepper": ("tmc2208", "Steppers"),
        "servo": ("servos", "HobbyServos"),
        "dynamixel": ("servos", "Dynamixels"),
    }
    module, name = kinds[profile["motors"][0]["kind"]]
    made: Drive = getattr(load("drivers." + module), name)(profile)
    return made
