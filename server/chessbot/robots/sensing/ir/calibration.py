"""Finds the board, the sensor's place beside the magnet, and the width of each kind of piece.

Points are complex numbers here, so that one product turns and scales.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import mean

import chess
import numpy as np

from chessbot.planning import Piece, starting_layout
from chessbot.profile import Machine, Point, ProfileError, checked_profile
from chessbot.robots.catalogue import Ask, Failure, Label, Success
from chessbot.robots.places import spare_slots
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.sensing.base import as_placed
from chessbot.robots.sensing.ir.locating import Base, guesses_along, locate
from chessbot.robots.sensing.ir.scanning import safe_rest
from chessbot.robots.state import Drift, Pieces
from chessbot.robots.steps import Marks, Procedure, ask

_CORNERS = (chess.A1, chess.H1, chess.H8, chess.A8)
_MOST_MISFIT_MM = 2.0
_LOOKS_FOR_THE_OFFSET = 3  # averaged, since its error goes into every square
_SPARE_SEARCH_MM = 45
_SMALLEST_RADIUS_MM = 5.0
_MEASURING_ERROR_MM = 1.0  # in a width, for the sensor's idea of a rim differs from piece to piece
_THE_OTHERS = [  # to and fro along the ranks
    chess.square(file if rank % 2 else 7 - file, rank)
    for rank in (7, 6, 1, 0)
    for file in range(8)
    if chess.square(file, rank) not in _CORNERS
]


def calibrate(robot: Robot) -> Procedure[Robot]:
    machine = robot.machine
    corners = tuple(map(chess.square_name, _CORNERS))
    question = Ask.set_up if machine.sides is None else Ask.set_up_marked
    slots = () if machine.sides is None else spare_slots(machine)
    yield from ask(question(), Label.start, marks=Marks(squares=corners, slots=slots))
    seen: list[complex] = []
    bases: dict[chess.Square, Base] = {}
    for corner in _CORNERS:
        a1, one_file = _fit(machine, seen)
        if not (base := (yield from _base_at(machine, a1 + one_file * _place(corner)))):
            return _not_found(robot, corner)
        bases[corner] = base
        seen.append(complex(*base.at))
    a1, one_file = _fit(machine, seen)
    misfit_mm = max(
        abs(a1 + one_file * _place(corner) - at) for corner, at in zip(_CORNERS, seen, strict=True)
    )
    if misfit_mm > _MOST_MISFIT_MM:
        return robot.concluded(Failure.not_square(misfit_mm=misfit_mm))

    # The magnet centres a piece on itself. Whatever the sensor then says otherwise is its error.
    under = machine.within_reach(_point(seen[-1]))
    width_mm = 2 * bases[chess.A8].radius_mm
    base_mm = round(width_mm - _MEASURING_ERROR_MM, 2), round(width_mm + _MEASURING_ERROR_MM, 2)
    yield Order(kind="carry", path=((*under, 0), (*under, 0)), base_mm=base_mm)
    error = 0j
    for _ in range(_LOOKS_FOR_THE_OFFSET):
        if not (base := (yield from _base_at(machine, complex(*under)))):
            return robot.concluded(Failure.rook_gone())
        bases[chess.A8] = base
        error += (complex(*under) - complex(*base.at)) / _LOOKS_FOR_THE_OFFSET
    for square in _THE_OTHERS:
        if not (base := (yield from _base_at(machine, a1 + one_file * _place(square)))):
            return _not_found(robot, square)
        bases[square] = base
    try:
        calibrated = _calibrated(machine, a1 + error, one_file, error, _widths_mm(machine, bases))
    except ProfileError as obstacle:
        return robot.concluded(Failure.unworkable(obstacle=obstacle))

    start = starting_layout(calibrated)
    layout = [
        Piece(symbol, as_placed(calibrated, _point(complex(*bases[square].at) + error), at))
        for square, (symbol, at) in zip(sorted(bases), start, strict=False)
    ]
    layout += yield from _spares(machine, calibrated, start[32:], error)
    board, widths = calibrated.board, _widths_mm(machine, bases)
    pieces = Pieces.of(layout).with_the_rest_away() if machine.overflows else Pieces.of(layout)
    robot = robot.having(pieces, replace(robot.carriage, drift=Drift()))
    return replace(robot, machine=calibrated).concluded(
        Success.calibrated(
            a1=board.a1_mm,
            square_mm=board.square_mm,
            rotation_deg=board.rotation_deg,
            offset=calibrated.ir_sensor.offset_mm,
            widths=", ".join(f"{kind} {mm:g}" for kind, mm in widths.items()),
            spares=len(layout) - 32,
        )
    )


def _base_at(machine: Machine, guess: complex) -> Procedure[Base | None]:
    """Of any width that fits a square, since the profile's may be far out."""
    radii = _SMALLEST_RADIUS_MM, 0.4 * machine.square_mm
    rest = safe_rest(machine, _point(guess), machine.squares)
    return (yield from locate(machine, _point(guess), radii, [], rest))


def _not_found(robot: Robot, square: chess.Square) -> Robot:
    return robot.concluded(Failure.piece_not_found(square=chess.square_name(square)))


def _widths_mm(machine: Machine, bases: dict[chess.Square, Base]) -> dict[str, float]:
    """A kind that seems only just wider than the profile allows keeps that width, and its room."""
    widths = {}
    for kind in reversed(chess.PIECE_TYPES):
        squares = chess.SquareSet(
            sum(chess.Board().pieces_mask(kind, side) for side in chess.COLORS)
        )
        measured = round(2 * mean(bases[square].radius_mm for square in squares), 1)
        stated = machine.profile.pieces.width_mm(chess.piece_symbol(kind))
        widths[chess.piece_name(kind)] = (
            stated if 0 < measured - stated <= _MEASURING_ERROR_MM else measured
        )
    return widths


def _fit(machine: Machine, seen: list[complex]) -> tuple[complex, complex]:
    """Where a1 is and the step to the next file, by the corners that have been seen so far."""
    a1, h1 = (complex(*machine.squares[corner]) for corner in _CORNERS[:2])
    if len(seen) < 2:
        return seen[0] if seen else a1, (h1 - a1) / 7
    places = np.array([[1, _place(corner)] for corner in _CORNERS[: len(seen)]])
    a1, one_file = np.linalg.lstsq(places, np.array(seen))[0].tolist()
    return a1, one_file


def _calibrated(
    machine: Machine, a1: complex, one_file: complex, error: complex, widths_mm: dict[str, float]
) -> Machine:
    tables = machine.profile.model_dump()
    tables["pieces"] |= {"base_mm": None, "bases_mm": widths_mm}
    tables["board"] |= {
        "a1_mm": _point(a1),
        "square_mm": round(abs(one_file), 3),
        "rotation_deg": round(math.degrees(cmath.phase(one_file)), 3),
    }
    tables["sensor"]["offset_mm"] = _point(complex(*machine.ir_sensor.offset_mm) + error)
    return Machine.of(checked_profile(tables, "as calibrated"))


def _spares(
    machine: Machine, calibrated: Machine, expected: Sequence[Piece], error: complex
) -> Procedure[list[Piece]]:
    """Slots are not marked, so the spare queens are looked for along their row."""
    spares = []
    for queen in expected:
        along = 1j if calibrated.side_of(queen.at) in ("left", "right") else 1
        row = [_point(complex(*queen.at) + along * _SPARE_SEARCH_MM * way) for way in (-1, 1)]
        rest = safe_rest(machine, queen.at, machine.squares)
        guesses = yield from guesses_along(machine, row, [], rest)
        if guesses and (base := (yield from _base_at(machine, complex(*guesses[0])))):
            at = calibrated.within_reach(_point(complex(*base.at) + error))
            spares.append(queen._replace(at=at))
    return spares


def _place(square: chess.Square) -> complex:
    return complex(chess.square_file(square), chess.square_rank(square))


def _point(number: complex) -> Point:
    return round(number.real, 2), round(number.imag, 2)
