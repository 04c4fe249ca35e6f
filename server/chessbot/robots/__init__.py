"""What each robot should do next, and what it has reported."""

from chessbot.robots.fleet import Fleet, UnknownRobot, UnknownRobotToken

__all__ = ["Fleet", "UnknownRobot", "UnknownRobotToken"]
