"""What the rest of the firmware needs to know about a mechanism."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    Point = tuple[float, float]
    Limits = tuple[float, float, float]  # speed, acceleration, sudden change of speed


EDGE_MM = 2.5  # keeps the carriage off the switches and the far frame, even if a belt has slipped


class Axis:
    """A direction with a limit switch at its low end, in a unit of the mechanism's choice."""

    def __init__(self, name: str, steps: "Sequence[float]", span: float, overrun: float) -> None:
        self.name = name
        self.steps = steps  # what each motor does for one unit away from the switch
        self.span = span
        self.overrun = overrun  # from where the switch closes to the hard stop


class Kinematics:
    motor_limits: "Limits"  # of each motor, in steps
    axes: "Sequence[Axis]"  # none if it has no switches
    home_steps: "Sequence[float]"  # where every switch has just closed, or a hand has set it
    home_within = 0.0  # in the axes' unit, if the nearest step is finer than is of use
    homes_by_hand = False
    endless = False  # its joints pass their switches in the ordinary way
    longest_slice_us = 13_333  # the motors run at a steady rate for this long
    heap_lasts_slices = 7  # their garbage, and a poll's, must not fill the heap
    hub: "Point | None" = None  # a point within reach that no line may pass through
    gate: "Point | None" = None  # where homing may leave the working plane, and come back to it
    lift_mm = 0.0  # how far the tool shifts as it lifts,
    lifted = False  # and whether it has

    def __init__(self, settings: "dict[str, Any]") -> None:
        self.travel_mm: Point = settings["travel_mm"]

    def steps(self, x: float, y: float, near: "Sequence[float]" = ()) -> "Sequence[float]":
        """Each motor's position, not yet rounded, with the carriage at this point.

        If there is a choice, it is the one with the least turning from `near`.
        """
        raise NotImplementedError

    def point(self, steps: "Sequence[float]") -> "Point":
        """Where the carriage is with the motors at these positions."""
        raise NotImplementedError

    def heading(self, x: float, y: float) -> float:
        """How far the carriage is turned at this point, in radians."""
        return 0

    def obstacle(self, x: float, y: float) -> str:
        """Why the carriage may not go here; empty if it may."""
        width, depth = self.travel_mm
        inside = EDGE_MM <= x <= width - EDGE_MM and EDGE_MM <= y <= depth - EDGE_MM
        return "" if inside else "outside the travel"

    def reaches(self, x: float, y: float) -> bool:
        return not self.obstacle(x, y)

    def limits(self, start: "Point", end: "Point") -> "Limits":
        """What the motors allow the carriage along this line, in millimetres."""
        raise NotImplementedError
