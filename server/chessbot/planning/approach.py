"""Saves a long trip when one piece must leave for another to take its place.

If the carriage starts near the second piece, it can bring that along as far as there is room,
rather than come back for it.
"""

import math

from chessbot.planning.clearing import in_the_way
from chessbot.planning.layout import Carry, Layout, clearances_mm
from chessbot.profile import Machine, Point
from chessbot_firmware.motion.lookahead import towards

_ROOM_MM = 1.0
_ORDER_S = 0.1  # roughly what a carry costs in messages and in the firmware's planning


def approach(machine: Machine, layout: Layout, plan: list[Carry], carriage: Point) -> Carry | None:
    """Most of the second of two carries, if it can be done first and that may be quicker."""
    if len(plan) != 2 or plan[0].start != plan[1].end or plan[0].end == machine.bin:
        return None
    leaving, (piece, path) = plan
    short_mm = float(clearances_mm(machine, layout)[piece, leaving.piece]) + _ROOM_MM
    x, y = towards(path[-1], path[-2], short_mm)
    if math.dist(path[-1][:2], path[-2][:2]) < 2 * short_mm or not machine.can_serve((x, y)):
        return None
    first = Carry(piece, (*path[:-1], (round(x, 2), round(y, 2), 0.0)))
    last = Carry(piece, (first.path[-1], path[-1]))
    quicker = plan_s(machine, [first, leaving, last], carriage) < plan_s(machine, plan, carriage)
    return first if quicker and not in_the_way(machine, layout, first) else None


def plan_s(machine: Machine, plan: list[Carry], carriage: Point) -> float:
    settle_s, seconds = machine.profile.magnet.settle_ms / 1000, 0.0
    for carry in plan:
        if carriage != carry.start:
            seconds += machine.depart_s(carriage, carry.start) + 2 * settle_s
        seconds += machine.moves.carry(carry.path).seconds + _ORDER_S
        carriage = carry.end
    return seconds
