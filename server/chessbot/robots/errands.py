"""The errands that people can give a robot. A new one is a procedure and a line here."""

from collections.abc import Callable
from typing import NamedTuple

from chessbot.robots.procedures import Procedure, calibration, first_run, jogging, updating
from chessbot.robots.robot import Robot


class Kind(NamedTuple):
    procedure: Callable[..., Procedure[Robot]]
    needs_home: bool = True
    needs_layout: bool = True
    """If not, it disturbs the pieces, so the robot gives up its game."""


ERRANDS = {
    "home": Kind(jogging.home),
    "jog": Kind(jogging.jog),
    "check_switches": Kind(first_run.check_switches, needs_home=False, needs_layout=False),
    "check_motors": Kind(first_run.check_motors, needs_home=False, needs_layout=False),
    "check_magnet": Kind(first_run.check_magnet, needs_home=False, needs_layout=False),
    "check_sensor": Kind(first_run.check_sensor, needs_home=False, needs_layout=False),
    "update": Kind(updating.update, needs_home=False),
    "calibrate": Kind(calibration.calibrate, needs_layout=False),
}
