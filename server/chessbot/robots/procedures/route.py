"""A look along a route before a piece is carried there, for when hands are about."""

from dataclasses import replace

from chessbot.robots.catalogue import Ask, Label
from chessbot.robots.places import place_name, pointing_at
from chessbot.robots.robot import Robot
from chessbot.robots.sensing import sensing_of
from chessbot.robots.state import Job
from chessbot.robots.steps import Procedure, ask


def carry_if_clear(robot: Robot, carry: Job) -> Procedure[Robot]:
    machine, pieces = robot.machine, robot.pieces
    assert carry.piece is not None
    at = yield from sensing_of(robot).obstacle(carry.piece, carry.order.path)
    if at is None:
        return robot.having(replace(pieces, was_blocked=False)).ordered(carry)
    if pieces.was_blocked:  # and a check of the board has not told by what
        question = Ask.blocked(place=place_name(machine, at))
        yield from ask(question, Label.done, marks=pointing_at(machine, at))
    return robot.having(replace(pieces.doubting_board(), was_blocked=not pieces.was_blocked))
