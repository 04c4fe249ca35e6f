"""How a robot knows where the pieces are. Each kind of sensor is a `Sensing`."""

from chessbot.robots.robot import Robot
from chessbot.robots.sensing.base import Sensing
from chessbot.robots.sensing.ir import IrSensing


def sensing_of(robot: Robot) -> Sensing:
    return IrSensing(robot)
