"""What each robot should do next, and what it has reported."""

from chessbot.robots.connections import Connections
from chessbot.robots.fleet import Fleet, UnknownRobot, UnknownRobotToken
from chessbot.robots.poll import Poll
from chessbot.robots.robot import Robot

__all__ = ["Connections", "Fleet", "Poll", "Robot", "UnknownRobot", "UnknownRobotToken"]
