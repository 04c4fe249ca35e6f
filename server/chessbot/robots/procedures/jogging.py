"""Homing, and moving the carriage from the operator's page."""

import math

from chessbot.robots.procedures import Procedure, choose
from chessbot.robots.protocol import Order
from chessbot.robots.records import Question
from chessbot.robots.robot import Robot

CLEAR_OF_PULL_MM = 3


def home(robot: Robot) -> Procedure[Robot]:
    """The dispatcher has homed it, as before any errand that needs that."""
    yield from ()
    return robot.concluded(True, "The carriage is homed.")


def homing(robot: Robot) -> Procedure[Robot]:
    """Ends with the order given, since what that finds belongs to no procedure."""
    machine = robot.machine
    if machine.moves.kinematics.homes_by_hand:
        yield Order(kind="release")
        text = "The motors are off. Set the arms to their home pose by hand."
        yield from choose(Question(text, kind="pose"), {"done": "Done"})
    return robot.with_state(robot.state.ordered(Order(kind="home", rest=machine.rest)))


def jog(robot: Robot, x: float, y: float) -> Procedure[Robot]:
    """To this point, or under the piece beside it: the rising magnet would move that one."""
    machine = robot.machine
    spot = machine.within_reach((x, y))
    pieces = [piece.at for piece in robot.state.layout]
    nearest = min(pieces, key=lambda at: math.dist(at, spot), default=spot)
    if math.dist(nearest, spot) < machine.profile.magnet.pull_mm + CLEAR_OF_PULL_MM:
        spot = nearest
    if cause := machine.moves.kinematics.obstacle(*spot):
        return robot.concluded(False, f"({spot[0]:g}, {spot[1]:g}) is {cause}.")
    yield Order(kind="park", path=((*spot, 0),))
    return robot.concluded(True, f"The carriage is at ({spot[0]:g}, {spot[1]:g}) mm.")
