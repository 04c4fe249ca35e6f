"""Where a piece goes that has no slot: into the bin, or to a square from which a hand takes it."""

import math

from chessbot.planning.layout import Layout, Position
from chessbot.planning.matching import Goals, match, without_slots
from chessbot.profile import Machine


def goals_of(machine: Machine, layout: Layout, position: Position) -> Goals:
    """One that waits for a hand stays on its square, unless the position wants that."""
    goals = match(machine, layout, position)
    surplus = without_slots(machine, layout, goals)
    if machine.bin:
        return goals | dict.fromkeys(surplus, machine.bin)
    free = [centre for square, centre in enumerate(machine.squares) if square not in position]
    for index in sorted(surplus, key=lambda each: layout[each].at not in free):
        at = layout[index].at
        free.remove(goal := min(free, key=lambda centre: math.dist(centre, at)))
        goals[index] = goal
        if goal == at:
            del goals[index]
    return goals


def for_a_hand(machine: Machine, layout: Layout, position: Position) -> list[int]:
    """The pieces that only a person can take off the board."""
    if machine.bin or not machine.overflows:
        return []
    return without_slots(machine, layout, match(machine, layout, position))
