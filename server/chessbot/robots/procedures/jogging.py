"""Moving the carriage by hand, from the operator's page."""

import math

from chessbot.robots.procedures import Procedure
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot

_SPARE_MM = 3


def home(robot: Robot) -> Procedure[Robot]:
    """The dispatcher has homed it, as before any errand that needs that."""
    yield from ()
    return robot.concluded(True, "The carriage has found its switches.")


def jog(robot: Robot, x: float, y: float) -> Procedure[Robot]:
    """To this point, or under the piece beside it: the rising magnet would move that one."""
    machine = robot.machine
    spot = machine.within_reach((x, y))
    nearest = min((piece.at for piece in robot.state.layout), key=lambda at: math.dist(at, spot))
    if math.dist(nearest, spot) < machine.profile.magnet.pull_mm + _SPARE_MM:
        spot = nearest
    yield Order(kind="park", path=((*spot, 0),))
    return robot.concluded(True, f"The carriage is at ({spot[0]:g}, {spot[1]:g}) mm.")
