"""How a robot knows where the pieces are. Each kind of sensor is a `Sensing`."""

from chessbot.robots.robot import Robot
from chessbot.robots.sensing.base import Sensing
from chessbot.robots.sensing.blind import BlindSensing
from chessbot.robots.sensing.ir import IrSensing
from chessbot.robots.sensing.matrix import MatrixSensing

_KINDS: dict[str, type[Sensing]] = {"ir": IrSensing, "matrix": MatrixSensing, "none": BlindSensing}


def sensing_of(robot: Robot) -> Sensing:
    return _KINDS[robot.machine.sensor.kind](robot)
