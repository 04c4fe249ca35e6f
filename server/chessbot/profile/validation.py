"""Refuses a machine that could not play every game, with the reason."""

import math
from collections.abc import Iterator
from itertools import pairwise, product

import chess
import numpy as np

from chessbot.profile.machine import Machine
from chessbot.profile.mechanisms import Jointed
from chessbot.profile.parts import Stepper
from chessbot.profile.pieces import Pieces
from chessbot.profile.storage import BIN_RADIUS_MM
from chessbot.profile.storage_rows import SLOTS_NEEDED
from chessbot.profile.values import Point
from chessbot_firmware.kinematics.base import EDGE_MM
from chessbot_firmware.motion.frames import short_frame_us

_SAMPLES = 22
_LANE_SHARE = 0.74  # of a square, between centres. At three quarters the pushed rank would touch
_TO_SPARE_S = 3  # for the short moves of homing, and because a hot coil is stopped 1 s early


def obstacles(machine: Machine) -> Iterator[str]:
    """What stands in the way of this machine's working."""
    yield from _motors(machine)
    yield from _homing(machine)
    yield from _boundary(machine)
    if machine.profile.board:
        yield from _travel(machine)
        yield from _crowding(machine)
        yield from _pieces(machine)
        yield from _board(machine)
        yield from _rows(machine) if machine.sides is None else _sides(machine)
        yield from _bin(machine)
    elif not machine.profile.drawing.boundary_mm:
        yield "it has neither a [board] nor a drawing.boundary_mm. Give it one"


def homing_s(machine: Machine) -> float:
    """About how long the firmware's two passes take, from as far away as can be."""
    kinematics = machine.moves.kinematics
    axes, (speed, accel, jump) = kinematics.axes, kinematics.motor_limits
    if not axes:
        return 0.0
    frame_s = short_frame_us(min(kinematics.longest_slice_us, int(1e6 * jump / accel))) / 1e6
    steps = np.array([axis.steps for axis in axes])
    busiest, overrun = abs(steps.sum(axis=0)).max(), min(axis.overrun for axis in axes)
    # The quick pass sees a switch two frames late, and must stop in 0.8 of the room behind it.
    late_s, braking = 2 * frame_s, accel / busiest
    stoppable = braking * (math.sqrt(late_s**2 + 1.6 * overrun / braking) - late_s)
    quick = min(speed / busiest, stoppable)
    slow = np.maximum(1 / abs(steps).max(axis=1), kinematics.home_within) / frame_s
    return float(max(axis.span for axis in axes) / quick + (1.5 * overrun / slow).sum())


def _homing(machine: Machine) -> Iterator[str]:
    magnet, needed_s = machine.profile.magnet, math.ceil(homing_s(machine) + _TO_SPARE_S)
    if magnet.kind == "solenoid" and magnet.max_on_s < needed_s:
        yield (
            f"the solenoid may be on for {needed_s} s while the robot homes. Raise "
            "magnet.max_on_s, or the mechanism's speed, acceleration or overtravel"
        )


def _travel(machine: Machine) -> Iterator[str]:
    """Routes may lead anywhere in the travel, so all of it must be within reach."""
    kinematics = machine.moves.kinematics
    xs, ys = (
        np.linspace(EDGE_MM, far - EDGE_MM, _SAMPLES).tolist() for far in kinematics.travel_mm
    )
    if min(kinematics.travel_mm) <= 2 * EDGE_MM:
        yield "mechanism.travel_mm leaves the carriage no room to move. Give it in millimetres"
        return
    if kinematics.lift_mm:
        yield "a magnet does not shift as a pen does. Remove mechanism.lift_mm"
    hub = [kinematics.hub] if kinematics.hub and kinematics.reaches(*kinematics.hub) else []
    causes = ((x, y, kinematics.obstacle(x, y)) for x, y in product(xs, ys))
    for x, y, cause in [*((x, y, "the arm's own hub") for x, y in hub), *causes]:
        if cause:
            yield (
                f"the board does not fit, as ({x:g}, {y:g}) is {cause}. Move mechanism.base_mm, "
                "or change the links or mechanism.travel_mm"
            )


def _boundary(machine: Machine) -> Iterator[str]:
    corners = np.array(machine.profile.drawing.boundary_mm or []).reshape(-1, 2) @ (1, 1j)
    sides = np.roll(corners, -1) - corners
    if not sides.size:
        return
    turns = np.angle(np.roll(sides, -1) * sides.conj())
    area_mm2 = abs((corners.conj() * sides).imag.sum()) / 2
    if not sides.all() or not math.isclose(np.abs(turns).sum(), math.tau) or area_mm2 < 1:
        yield "drawing.boundary_mm is not convex, or is a line. Give each corner once, in order"
    for point in (corners[:, None] + sides[:, None] * np.linspace(0, 1, _SAMPLES)).flat:
        if cause := machine.moves.kinematics.obstacle(point.real, point.imag):
            yield f"({point.real:g}, {point.imag:g}) on drawing.boundary_mm is {cause}. Move it in"


def _crowding(machine: Machine) -> Iterator[str]:
    pieces, square = machine.spacing, machine.square_mm
    # A lane opens between two ranks if each can be pushed towards the rank behind it.
    pushed, passing, behind = sorted(map(pieces.width_mm, "KKQQRRBBNNPP"), reverse=True)[:3]
    lane_mm = (2 * pushed + passing + behind) / 4 + pieces.planned_gap_mm
    # Any piece must pass diagonally between two of the kinds that a side has several of.
    diagonal_mm = max(pieces.clearance_mm(kind, other) for kind in "KQRBNP" for other in "RBNP")
    if lane_mm > _LANE_SHARE * square or diagonal_mm > square / math.sqrt(2):
        key = "each of pieces.bases_mm" if pieces.bases_mm else "pieces.base_mm"
        margin_mm = pieces.clearance_mm("P", "P") - pieces.width_mm("P")
        allowed = math.floor(10 * (square / math.sqrt(2) - margin_mm)) / 10
        yield (
            f"pieces {pieces.widest_mm:g} mm wide cannot get out from among their neighbours on "
            f"{square:g} mm squares. Use larger squares, or make {key} at most "
            f"{allowed:g}{_if_narrower(pieces)}"
        )


def _pieces(machine: Machine) -> Iterator[str]:
    pieces, magnet = machine.profile.pieces, machine.profile.magnet
    if pieces.planned_gap_mm < pieces.min_gap_mm + 1:
        yield "pieces.planned_gap_mm leaves no room for error. Make it 1 more than min_gap_mm"
    if magnet.pull_mm + pieces.lag_mm >= pieces.narrowest_mm + pieces.min_gap_mm:
        yield "the magnet would pull neighbours along. Lower magnet.pull_mm, or use wider pieces"
    if pieces.lag_mm >= magnet.pull_mm:
        yield "a piece would trail out of the magnet's pull. Make pieces.lag_mm less than pull_mm"


def _board(machine: Machine) -> Iterator[str]:
    whose = "magnet's or the sensor's" if machine.sensor.measures else "magnet's"
    for square in (chess.A1, chess.H1, chess.A8, chess.H8):
        if not machine.can_serve(centre := machine.squares[square]):
            yield (
                f"{chess.square_name(square)} at ({centre[0]:g}, {centre[1]:g}) is out of the "
                f"{whose} reach{_by_how_much(machine, centre)}. Change "
                "board.a1_mm or mechanism.travel_mm"
            )


def _by_how_much(machine: Machine, point: Point) -> str:
    """How far the magnet is from reaching this point, or from bringing the sensor there."""
    travel = machine.profile.mechanism.travel_mm
    wanted = (point, machine.edge_mm), (machine.moves.sight.carriage_for(point), EDGE_MM)
    beyond_mm = max(
        max(edge - at[axis], at[axis] - travel[axis] + edge)
        for at, edge in wanted
        for axis in (0, 1)
    )
    return f", by {math.ceil(10 * beyond_mm) / 10:g} mm" if beyond_mm > 0 else ""


def _sides(machine: Machine) -> Iterator[str]:
    around = machine.surroundings
    for side in machine.sides or ():
        if not any(machine.side_of(slot) == side for slot in machine.slots):
            short_mm = max(0.5, math.ceil(2 * (around.least_depth_mm - around.depth_mm(side))) / 2)
            yield (
                f"storage on the {side} side does not fit, by {short_mm:g} mm. Move board.a1_mm, "
                "give more mechanism.travel_mm, or take that side out of storage.sides"
            )


def _bin(machine: Machine) -> Iterator[str]:
    if (at := machine.bin) is None:
        return
    where, travel = f"the bin at ({at[0]:g}, {at[1]:g})", machine.profile.mechanism.travel_mm
    beyond_mm = max(
        max(machine.edge_mm - at[i], at[i] - travel[i] + machine.edge_mm) for i in (0, 1)
    )
    nearest = min(machine.squares, key=lambda centre: math.dist(centre, at))
    least_mm = machine.spacing.widest_mm / 2 + 2 * BIN_RADIUS_MM  # or a piece would tip into it
    if beyond_mm > 0:
        yield (
            f"{where} is out of the magnet's reach, by {beyond_mm:.1f} mm. Move storage.bin_mm in, "
            "or give more mechanism.travel_mm"
        )
    elif name := machine.square_name(at):
        yield f"{where} is on {name}. Move storage.bin_mm beyond the edge of the board"
    elif (short_mm := least_mm - math.dist(nearest, at)) > 0:
        yield (
            f"{where} is too near to the centre of {machine.square_name(nearest)}, by "
            f"{short_mm:.1f} mm. Move storage.bin_mm further out, or to where two squares meet"
        )


def _rows(machine: Machine) -> Iterator[str]:
    square, pieces, clearance = machine.square_mm, machine.spacing, machine.stored_clearance_mm
    last = max(map(max, machine.squares))
    rows = [last - square, last, *sorted(machine.board.storage_rows_mm or ())]
    on_the_board = rows[2] <= last + square / 2
    crowded = min(outer - inner for inner, outer in pairwise(rows)) < clearance
    # The outer row is a wall, so a lane along it must open by moving the row before it.
    walled_in = rows[-1] < rows[-3] + 3 * clearance
    if on_the_board or crowded or walled_in:
        yield (
            "the storage rows leave these pieces no way past the board or each other. "
            f"Move board.storage_rows_mm further out and further apart{_if_narrower(pieces)}"
        )
    if len(machine.slots) < SLOTS_NEEDED and not machine.overflows:
        yield (
            f"only {len(machine.slots)} storage slots are within reach, and a game can need "
            f"{SLOTS_NEEDED}. Add a row to board.storage_rows_mm, or more mechanism.travel_mm"
            f"{_if_narrower(pieces)}"
        )


def _if_narrower(pieces: Pieces) -> str:
    """With base_mm alone, every piece is taken to be as wide as the widest."""
    return "" if pieces.bases_mm else ", or give pieces.bases_mm if some kinds are narrower"


def _motors(machine: Machine) -> Iterator[str]:
    speed, accel, jump = machine.moves.kinematics.motor_limits
    if speed > 20_000:
        yield (
            f"{speed:.0f} steps a second is more than the firmware's 20000. "
            "Lower mechanism.speed_mm_s, or use coarser steps"
        )
    if jump / accel < 0.004:
        yield "the ramps would be too fine for the firmware. Lower the acceleration"
    mechanism = machine.profile.mechanism
    joints = mechanism.joints if isinstance(mechanism, Jointed) else ()
    for number, (joint, motor) in enumerate(zip(joints, machine.profile.motors, strict=False), 1):
        if isinstance(motor, Stepper):
            continue
        per_degree = joint.steps_per_turn * joint.ratio / (-360 if motor.invert_dir else 360)
        ends = [round(motor.zero + end * per_degree) for end in joint.limits_deg or (-720, 720)]
        if not all(end in motor.positions for end in ends):
            yield (
                f"joint {number}'s limits_deg need positions {ends[0]} to {ends[1]}, and its servo "
                f"has {motor.positions[0]} to {motor.positions[-1]}. Change them or its zero"
            )
