"""Refuses a machine that could not play every game, with the reason."""

import math
from collections.abc import Iterator
from itertools import pairwise

import chess

from chessbot.profile.machine import Machine

SLOTS_NEEDED = 32  # a set and two spare queens, less the kings


def obstacles(machine: Machine) -> Iterator[str]:
    """What stands in the way of this machine's working."""
    yield from _pieces(machine)
    yield from _board(machine)
    yield from _storage(machine)
    yield from _motors(machine)


def _pieces(machine: Machine) -> Iterator[str]:
    pieces, magnet = machine.profile.pieces, machine.profile.magnet
    widest = machine.square_mm / math.sqrt(2) - pieces.planned_gap_mm
    if pieces.base_mm > widest:
        yield (
            f"pieces {pieces.base_mm:g} mm wide cannot get out from among their neighbours on "
            f"{machine.square_mm:g} mm squares. Make pieces.base_mm at most "
            f"{math.floor(widest * 10) / 10:g}, or use larger squares"
        )
    if pieces.planned_gap_mm < pieces.min_gap_mm + 1:
        yield "pieces.planned_gap_mm leaves no room for error. Make it 1 more than min_gap_mm"
    if magnet.pull_mm + pieces.lag_mm >= pieces.base_mm + pieces.min_gap_mm:
        yield "the magnet would pull neighbours along. Lower magnet.pull_mm, or use wider pieces"
    if pieces.lag_mm >= magnet.pull_mm:
        yield "a piece would trail out of the magnet's pull. Make pieces.lag_mm less than pull_mm"


def _board(machine: Machine) -> Iterator[str]:
    for square in (chess.A1, chess.H1, chess.A8, chess.H8):
        if not machine.can_serve(centre := machine.squares[square]):
            yield (
                f"{chess.square_name(square)} at ({centre[0]:g}, {centre[1]:g}) is out of the "
                "magnet's or the sensor's reach. Change board.a1_mm or mechanism.travel_mm"
            )


def _storage(machine: Machine) -> Iterator[str]:
    square, clearance = machine.square_mm, machine.clearance_mm
    last = max(map(max, machine.squares))
    rows = [last - square, last, *sorted(machine.profile.board.storage_rows_mm)]
    # The outer row is a wall, so a lane along it must open by moving the row before it.
    least = [last + square / 2, rows[-3] + 3 * clearance]
    diagonals = [(b - a) * square / math.hypot(b - a, square) for a, b in pairwise(rows)]
    if rows[2] <= least[0] or rows[-1] < least[1] or min(diagonals) < clearance:
        yield (
            "the storage rows leave these pieces no way past the board or each other. "
            "Move board.storage_rows_mm further out and further apart"
        )
    if len(machine.slots) < SLOTS_NEEDED:
        yield (
            f"only {len(machine.slots)} storage slots are within reach, and a game can need "
            f"{SLOTS_NEEDED}. Add a row to board.storage_rows_mm, or more mechanism.travel_mm"
        )


def _motors(machine: Machine) -> Iterator[str]:
    speed, accel, jump = machine.moves.kinematics.motor_limits
    if speed > 20_000:
        yield (
            f"{speed:.0f} steps a second is more than the firmware's 20000. "
            "Lower mechanism.speed_mm_s, or use coarser steps"
        )
    if jump / accel < 0.004:
        yield "the ramps would be too fine for the firmware. Lower mechanism.accel_mm_s2"
