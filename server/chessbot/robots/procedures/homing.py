"""Homing, and moving the carriage from the operator's page."""

import math

from chessbot.robots.catalogue import Ask, Failure, Label, Success
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.state import Jog
from chessbot.robots.steps import Procedure, ask, at_once

CLEAR_OF_PULL_MM = 3


def homing(robot: Robot) -> Procedure[Robot]:
    """Ends with the order given, since what that finds belongs to no procedure."""
    machine = robot.machine
    if machine.moves.kinematics.homes_by_hand:
        yield Order(kind="release")
        yield from ask(Ask.pose(), Label.done)
    return robot.ordered(Order(kind="home", rest=machine.rest))


def report_homed(robot: Robot) -> Procedure[Robot]:
    """The scheduler has homed it, as before any errand that needs that."""
    return at_once(robot.concluded(Success.homed()))


def jog(robot: Robot) -> Procedure[Robot]:
    """To the errand's point, or under the piece beside it, which the rising magnet would move."""
    machine, errand = robot.machine, robot.activity.errand
    assert isinstance(errand, Jog)
    spot = machine.within_reach(errand.to)
    pieces = [piece.at for piece in robot.pieces.layout]
    nearest = min(pieces, key=lambda at: math.dist(at, spot), default=spot)
    near_a_piece = math.dist(nearest, spot) < machine.profile.magnet.pull_mm + CLEAR_OF_PULL_MM
    x, y = nearest if near_a_piece else spot
    if cause := machine.moves.kinematics.obstacle(x, y):
        return robot.concluded(Failure.out_of_reach(x=x, y=y, cause=cause))
    yield Order(kind="park", path=((x, y, 0),))
    return robot.concluded(Success.jogged(x=x, y=y))
