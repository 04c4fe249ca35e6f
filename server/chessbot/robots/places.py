"""The squares and the slots that the page marks, for a person to look at."""

import math
from dataclasses import replace

from chessbot.profile import Machine, Point
from chessbot.robots.records import Question
from chessbot.robots.robot import Robot


def free_slots(robot: Robot) -> tuple[int, ...]:
    """Those with room for any piece. One that is in doubt is taken to have left its own."""
    state, room_mm = robot.state, robot.machine.profile.pieces.widest_mm
    doubted = {doubt.piece for doubt in state.doubts}
    standing = [piece.at for index, piece in enumerate(state.layout) if index not in doubted]
    return tuple(
        index
        for index, slot in enumerate(robot.machine.slots)
        if all(math.dist(slot, at) >= room_mm for at in standing)
    )


def pointing_at(machine: Machine, at: Point, question: Question) -> Question:
    """With the square marked that this point is on, or else the nearest slot."""
    if name := machine.square_name(at):
        return replace(question, at=at, squares=(name,))
    slot = min(range(len(machine.slots)), key=lambda index: math.dist(machine.slots[index], at))
    return replace(question, at=at, slots=(slot,))
