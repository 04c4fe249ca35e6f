"""The quickest trajectory along a path: ramps on the straights, parabolas round the corners.

A corner between unit directions u and w, taken at speed v with acceleration a, starts
v² |w - u| / 2a before its vertex. Everything is linear in v², so one pass forwards and one
backwards find the speed at each corner.
"""

from math import sqrt

from .trajectory import Trajectory, phase

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from ..kinematics.base import Limits, Point
    from .trajectory import Phase

    # x, y, and how far before and after this point the corner may be rounded
    Waypoint = tuple[float, float, float]
    LimitsAlong = Callable[[Point, Point], Limits]

SAME_POINT_MM = 0.01
_PROBE_MM = 0.1


def distance(a: "Sequence[float]", b: "Sequence[float]") -> float:
    dx, dy = b[0] - a[0], b[1] - a[1]
    return sqrt(dx * dx + dy * dy)


def towards(start: "Sequence[float]", end: "Sequence[float]", length: float) -> "Point":
    """The point at this distance from `start` in the direction of `end`."""
    share = length / max(distance(start, end), 1e-6)
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def capped(limits: "LimitsAlong", speed_mm_s: float, accel_mm_s2: float) -> "LimitsAlong":
    """The motors' limits, narrowed: to what a piece in tow can follow, for one."""

    def narrowed(start: "Point", end: "Point") -> "Limits":
        speed, accel, jump = limits(start, end)
        return min(speed, speed_mm_s), min(accel, accel_mm_s2), jump

    return narrowed


def line_seconds(start: "Point", end: "Point", limits: "LimitsAlong") -> float:
    """How long `plan` would take over one straight line, without planning it."""
    length = distance(start, end)
    if length <= SAME_POINT_MM:
        return 0.0
    speed, accel, jump = limits(start, end)
    peak = min(speed, sqrt(jump * jump + accel * length))
    return length / peak + max(0, peak - jump) ** 2 / (accel * peak)


class _Leg:
    def __init__(self, start: "Point", end: "Waypoint", limits: "LimitsAlong") -> None:
        self.start, self.end, self.rounding = start, (end[0], end[1]), end[2]
        self.length = distance(start, end)
        self.ux, self.uy = (end[0] - start[0]) / self.length, (end[1] - start[1]) / self.length
        self.speed, self.accel, jump = limits(start, self.end)
        self.jump = min(jump, self.speed)

    def along(self, amount: float) -> "Point":
        return self.ux * amount, self.uy * amount

    def at(self, offset: float) -> "Point":
        return self.start[0] + self.ux * offset, self.start[1] + self.uy * offset


def plan(start: "Point", path: "Sequence[Waypoint]", limits: "LimitsAlong") -> Trajectory:
    """From rest at `start` to rest at the path's last point."""
    legs = []
    for waypoint in path:
        if distance(start, waypoint) > SAME_POINT_MM:
            legs.append(_Leg(start, waypoint, limits))
            start = legs[-1].end
    if not legs:
        return Trajectory([], start)
    squares, cuts = _corners(legs, limits)
    _look_ahead(legs, squares, cuts)
    phases: list[Phase] = []
    for i in range(len(legs)):
        leg = legs.pop(0)  # its phases need the room
        entry, exit_ = sqrt(squares[i]), sqrt(squares[i + 1])
        cut = cuts[i + 1] * squares[i + 1]
        _add_straight(phases, leg, cuts[i] * squares[i], leg.length - cut, entry, exit_)
        if cut > 0:
            phases.append(_turn(leg, legs[0], cut, exit_))
    return Trajectory(phases, start)


def _corners(legs: "list[_Leg]", limits: "LimitsAlong") -> "tuple[list[float], list[float]]":
    """For each vertex, the most that v² can be, and the distance cut from its legs per v²."""
    squares, cuts = [legs[0].jump ** 2], [0.0]
    for i in range(1, len(legs)):
        before, after = legs[i - 1], legs[i]
        square, cut = min(before.speed, after.speed) ** 2, 0.0
        dx, dy = after.ux - before.ux, after.uy - before.uy
        turn = sqrt(dx * dx + dy * dy)
        if turn > 1e-4:
            x, y = after.start
            cut = turn / (
                2 * limits((x, y), (x + _PROBE_MM * dx / turn, y + _PROBE_MM * dy / turn))[1]
            )
            room = min(  # a leg with a corner at each end is shared between them
                before.rounding,
                before.length / (1 if i == 1 else 2),
                after.length / (1 if i == len(legs) - 1 else 2),
            )
            square = min(square, room / cut)
        squares.append(square)
        cuts.append(cut)
    return squares + [legs[-1].jump ** 2], cuts + [0.0]


def _look_ahead(legs: "list[_Leg]", squares: "list[float]", cuts: "list[float]") -> None:
    """Lower each v² to what can be reached from the vertex before and shed before the next."""

    def limit(here: int, other: int, leg: _Leg) -> None:
        ramp = 2 * leg.accel
        reachable = squares[other] + ramp * max(0, leg.length - cuts[other] * squares[other])
        squares[here] = min(squares[here], reachable / (1 + ramp * cuts[here]))

    for i in range(len(legs)):
        limit(i + 1, i, legs[i])
    for i in range(len(legs) - 1, -1, -1):
        limit(i, i + 1, legs[i])


def _add_straight(
    phases: "list[Phase]", leg: _Leg, start: float, end: float, entry: float, exit_: float
) -> None:
    accel = leg.accel
    peak = sqrt(max(0, accel * (end - start)) + (entry * entry + exit_ * exit_) / 2)
    peak = max(min(peak, leg.speed), entry, exit_)
    if not peak:
        return
    cruise_from = start + (peak * peak - entry * entry) / (2 * accel)
    cruise_to = end - (peak * peak - exit_ * exit_) / (2 * accel)
    for seconds, offset, speed, change in (
        ((peak - entry) / accel, start, entry, accel),
        ((cruise_to - cruise_from) / peak, cruise_from, peak, 0),
        ((peak - exit_) / accel, cruise_to, peak, -accel),
    ):
        if seconds > 1e-5:
            phases.append(
                phase(seconds, leg.at(offset), leg.along(speed), leg.along(change), accel)
            )


def _turn(before: _Leg, after: _Leg, cut: float, speed: float) -> "Phase":
    seconds = 2 * cut / speed
    rate = speed / seconds
    accel = (after.ux - before.ux) * rate, (after.uy - before.uy) * rate
    start, braking = before.at(before.length - cut), min(before.accel, after.accel)
    return phase(seconds, start, before.along(speed), accel, braking, True)
