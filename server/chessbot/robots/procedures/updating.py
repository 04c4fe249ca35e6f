"""Updating a robot's firmware. The robot's side is in firmware/loader.py."""

from chessbot.robots.procedures import Procedure
from chessbot.robots.protocol import Greeting, Order
from chessbot.robots.robot import Robot
from chessbot.robots.state import RobotState
from chessbot_firmware.release import version as firmware_version

__all__ = ["after_restart", "firmware_version", "is_updating", "update"]

_AGAIN = "Check its power and its Wi-Fi, then press Update again."
_BY_CABLE = "Update it by cable, with `chessbot flash`."
_FAILURES = {
    "interrupted": f"It lost power, or was reset, before the update was over. {_AGAIN}",
    "unfetched": f"It could not download the new firmware. {_AGAIN}",
    "damaged": "The download was damaged. Check any proxy on the way, then press Update again.",
    "full": "Its flash is full. Empty it with `chessbot flash --erase`.",
    "crashed": f"The new firmware crashed. {_BY_CABLE}",
    "hung": f"The new firmware hung. {_BY_CABLE}",
    "silent": f"The new firmware did not reach the server in three minutes. {_AGAIN}",
}


def update(robot: Robot) -> Procedure[Robot]:
    """The order is never reported done: the robot restarts, and so this begins again."""
    while robot.state.firmware != firmware_version():
        yield Order(kind="update")
    return robot.concluded(True, f"The robot runs this server's firmware, {firmware_version()}.")


def is_updating(state: RobotState) -> bool:
    return state.errand is not None and state.errand.kind == "update"


def after_restart(state: RobotState, greeting: Greeting) -> RobotState:
    if not (is_updating(state) and greeting.update):
        return state
    why = _FAILURES.get(greeting.update, _BY_CABLE)
    return state.concluded(False, f"The robot went back to firmware {greeting.firmware}. {why}")
