"""Updating a robot's firmware. The robot's side is in firmware/loader.py."""

from chessbot.robots.catalogue import Failure, Success
from chessbot.robots.protocol import Greeting, Order
from chessbot.robots.robot import Robot
from chessbot.robots.steps import Procedure
from chessbot_firmware import release


def update(robot: Robot) -> Procedure[Robot]:
    """The order is never reported done: the robot restarts, and so this begins again."""
    while robot.link.firmware != release.version():
        yield Order(kind="update")
    return robot.concluded(Success.updated(firmware=release.version()))


def after_restart(robot: Robot, greeting: Greeting) -> Robot:
    if not (robot.activity.has_errand("update") and greeting.update):
        return robot
    failure = Failure.__members__.get(f"update_{greeting.update}", Failure.update_failed)
    return robot.concluded(failure(firmware=greeting.firmware))
