"""The errands that people can give a robot. A new one is a procedure and a line here."""

from collections.abc import Callable
from typing import NamedTuple

from chessbot.robots.procedures import (
    Procedure,
    board_check,
    by_hand,
    calibration,
    drawing,
    first_run,
    jogging,
    updating,
)
from chessbot.robots.robot import Robot


class Kind(NamedTuple):
    procedure: Callable[..., Procedure[Robot]]
    needs_home: bool = True
    homes_afresh: bool = False
    needs_layout: bool = True
    """If not, it disturbs the pieces, so the robot gives up its game."""
    needs_centres: bool = False
    """Whether any pieces in doubt must be found first."""
    needs_board: bool = False


ERRANDS = {
    "home": Kind(jogging.home, homes_afresh=True, needs_centres=True),
    "jog": Kind(jogging.jog, needs_centres=True),
    "read": Kind(by_hand.read_move),
    "check_board": Kind(board_check.check_board, needs_board=True),
    "check_switches": Kind(first_run.check_switches, needs_home=False, needs_layout=False),
    "check_motors": Kind(first_run.check_motors, needs_home=False, needs_layout=False),
    "check_magnet": Kind(first_run.check_magnet, needs_home=False, needs_layout=False),
    "check_sensor": Kind(
        first_run.check_sensor, needs_home=False, needs_layout=False, needs_board=True
    ),
    "draw": Kind(drawing.begin, needs_home=False),
    "update": Kind(updating.update, needs_home=False),
    "calibrate": Kind(
        calibration.calibrate, homes_afresh=True, needs_layout=False, needs_board=True
    ),
}
