"""The least glass that a board needs, and the opening for its bin."""

import math
from itertools import product

from chessbot.design.box import Box
from chessbot.design.reach import Survey
from chessbot.profile import Machine
from chessbot.profile.storage import BIN_RADIUS_MM


def least_glass(machine: Machine, found: Survey) -> Box:
    """It carries the squares, and a whole base wherever the magnet can take one.

    It also covers all that an IR sensor passes under, which would take a frame for a piece.
    """
    overhang_mm = _widest_mm(machine) / 2 - machine.edge_mm
    bases = Box(0, 0, *machine.profile.mechanism.travel_mm).grown(overhang_mm, overhang_mm)
    board = [machine.point_at(file, rank) for file, rank in product((-0.5, 7.5), repeat=2)]
    seen = map(machine.moves.sight.sensor_at, found.resolution_mm)
    left, near, right, far = Box.around([*bases.corners, *board, *seen])
    return Box(math.floor(left), math.floor(near), math.ceil(right), math.ceil(far))


def bin_opening_mm(machine: Machine) -> float:
    """The diameter that leaves no glass under a piece that the robot takes to have fallen."""
    return _widest_mm(machine) + 2 * BIN_RADIUS_MM


def _widest_mm(machine: Machine) -> float:
    return max(machine.profile.pieces.width_range_mm(kind)[1] for kind in "KQRBNP")
