"""What each robot should do next, and what it has reported."""

from chessbot.robots.fleet import Fleet, UnknownRobot, UnknownRobotToken
from chessbot.robots.procedures.updating import firmware_version

__all__ = ["Fleet", "UnknownRobot", "UnknownRobotToken", "firmware_version"]
