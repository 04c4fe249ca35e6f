"""What the rest of the firmware needs to know about a mechanism."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    Point = tuple[float, float]
    Limits = tuple[float, float, float]  # speed, acceleration, sudden change of speed


class Axis:
    """A direction with a limit switch at its low end, in a unit of the mechanism's choice."""

    def __init__(self, name: str, steps: "Sequence[float]", span: float, overrun: float) -> None:
        self.name = name
        self.steps = steps  # what each motor does for one unit away from the switch
        self.span = span
        self.overrun = overrun  # from where the switch closes to the hard stop


class Kinematics:
    motor_limits: "Limits"  # of each motor, in steps
    axes: "Sequence[Axis]"
    home_steps: "Sequence[float]"  # where the motors are when every switch has just closed

    def steps(self, x: float, y: float) -> "Sequence[float]":
        """Each motor's position, not yet rounded, with the carriage at this point."""
        raise NotImplementedError

    def point(self, steps: "Sequence[float]") -> "Point":
        """Where the carriage is with the motors at these positions."""
        raise NotImplementedError

    def reaches(self, x: float, y: float) -> bool:
        """Whether the carriage may go here. The points for which it may form a convex set."""
        raise NotImplementedError

    def limits(self, start: "Point", end: "Point") -> "Limits":
        """What the motors allow the carriage along this line, in millimetres."""
        raise NotImplementedError
