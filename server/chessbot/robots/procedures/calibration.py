"""Finds the board under its four corner pieces, and the sensor's place beside the magnet.

Points are complex numbers here, so that one product turns and scales.
"""

import cmath
import math
from dataclasses import replace

import chess
import numpy as np

from chessbot.planning import Piece, starting_layout
from chessbot.profile import Machine, Point, ProfileError, checked_profile
from chessbot.robots.procedures import Procedure, ask
from chessbot.robots.procedures.scanning import find, safe_rest
from chessbot.robots.protocol import Order
from chessbot.robots.records import Drift
from chessbot.robots.robot import Robot

_CORNERS = (chess.A1, chess.H1, chess.H8, chess.A8)
_MOST_MISFIT_MM = 2.0
_SPARE_SEARCH_MM = 45


def calibrate(robot: Robot) -> Procedure[Robot]:
    machine = robot.machine
    yield from ask(
        "Set the pieces up for a game, with the four rooks exactly on the centres of their "
        "squares. If there are spare queens, stand the white one a square's width to the right "
        "of h1, and the black one as far to the right of h8.",
        "Start",
        squares=[chess.square_name(corner) for corner in _CORNERS],
    )
    seen: list[complex] = []
    for corner in _CORNERS:
        a1, one_file = _fit(machine, seen)
        if not (found := (yield from _centre(machine, a1 + one_file * _place(corner)))):
            return robot.concluded(
                False,
                f"The sensor finds no piece on {chess.square_name(corner)}. Check that one is "
                "there, and that board.a1_mm and square_mm in the profile are roughly right.",
            )
        seen.append(found)
    a1, one_file = _fit(machine, seen)
    misfit_mm = max(
        abs(a1 + one_file * _place(corner) - at) for corner, at in zip(_CORNERS, seen, strict=True)
    )
    if misfit_mm > _MOST_MISFIT_MM:
        return robot.concluded(
            False,
            f"The four rooks are {misfit_mm:.1f} mm from making a square. Centre them, check "
            "that the frame is square and the belts are tight, and calibrate again.",
        )

    # The magnet centres a piece on itself. Whatever the sensor then says otherwise is its error.
    under = machine.within_reach(_point(seen[-1]))
    yield Order(kind="carry", path=((*under, 0), (*under, 0)))
    if not (seen_again := (yield from _centre(machine, complex(*under)))):
        return robot.concluded(False, "The rook on a8 has gone. Put it back and calibrate again.")
    error = complex(*under) - seen_again
    try:
        calibrated = _calibrated(machine, a1 + error, one_file, error)
    except ProfileError as obstacle:
        return robot.concluded(False, f"{obstacle} Or move the board, and calibrate again.")

    layout = list(starting_layout(calibrated))
    rook = next(at for at, piece in enumerate(layout) if piece.at == calibrated.squares[chess.A8])
    layout[rook] = layout[rook]._replace(at=under)
    layout[32:] = yield from _spares(machine, calibrated, layout[32:], error)
    state = replace(robot.state, layout=tuple(layout), doubts=(), drift=Drift(), away=())
    board, (dx, dy) = calibrated.board, calibrated.sensor.offset_mm
    return replace(robot, machine=calibrated, state=state).concluded(
        True,
        f"a1 is at ({board.a1_mm[0]:.1f}, {board.a1_mm[1]:.1f}) mm, the squares are "
        f"{board.square_mm:.2f} mm, and the board is turned by {board.rotation_deg:z.2f}°. The "
        f"sensor is ({dx:z.1f}, {dy:z.1f}) mm from the magnet. Spare queens: {len(layout) - 32}.",
    )


def _centre(machine: Machine, guess: complex) -> Procedure[complex | None]:
    rest = safe_rest(machine, _point(guess), machine.squares)
    found = yield from find(machine, [_point(guess)], [], rest)
    return complex(*found) if found else None


def _fit(machine: Machine, seen: list[complex]) -> tuple[complex, complex]:
    """Where a1 is and the step to the next file, by the corners that have been seen so far."""
    a1, h1 = (complex(*machine.squares[corner]) for corner in _CORNERS[:2])
    if len(seen) < 2:
        return seen[0] if seen else a1, (h1 - a1) / 7
    places = np.array([[1, _place(corner)] for corner in _CORNERS[: len(seen)]])
    a1, one_file = np.linalg.lstsq(places, np.array(seen))[0].tolist()
    return a1, one_file


def _calibrated(machine: Machine, a1: complex, one_file: complex, error: complex) -> Machine:
    tables = machine.profile.model_dump()
    tables["board"] |= {
        "a1_mm": _point(a1),
        "square_mm": round(abs(one_file), 3),
        "rotation_deg": round(math.degrees(cmath.phase(one_file)), 3),
    }
    tables["sensor"]["offset_mm"] = _point(complex(*machine.sensor.offset_mm) + error)
    return Machine.of(checked_profile(tables, "as calibrated"))


def _spares(
    machine: Machine, calibrated: Machine, expected: list[Piece], error: complex
) -> Procedure[list[Piece]]:
    """Slots are not marked, so the spare queens are looked for along their row."""
    spares = []
    for queen in expected:
        x, y = queen.at
        row = [(x, y - _SPARE_SEARCH_MM), (x, y + _SPARE_SEARCH_MM), (x, y)]
        rest = safe_rest(machine, queen.at, machine.squares)
        if found := (yield from find(machine, row, calibrated.squares, rest)):
            at = calibrated.within_reach(_point(complex(*found) + error))
            spares.append(queen._replace(at=at))
    return spares


def _place(square: chess.Square) -> complex:
    return complex(chess.square_file(square), chess.square_rank(square))


def _point(number: complex) -> Point:
    return round(number.real, 2), round(number.imag, 2)
