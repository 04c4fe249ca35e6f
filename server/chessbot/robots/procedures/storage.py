"""Finds what hands have put into storage, and taken from it."""

import math
from dataclasses import replace

import numpy as np

from chessbot.planning import Piece, position_of
from chessbot.planning.layout import pawn_for
from chessbot.profile import Machine, Point
from chessbot.robots import drift
from chessbot.robots.places import pointing_at
from chessbot.robots.procedures import Procedure, choose
from chessbot.robots.procedures.locating import Base, locate, radii_of_any
from chessbot.robots.procedures.recovery import as_placed, wherever_pieces_may_be
from chessbot.robots.procedures.scanning import Scan, Stretch, safe_rest, scan
from chessbot.robots.records import Question
from chessbot.robots.rims import OFF_CENTRE_MM, displacement_mm, radius_range_mm
from chessbot.robots.robot import Robot
from chessbot.robots.state import RobotState
from chessbot.robots.wording import piece_labels, place_name

_ASIDE_MM = 4.0  # of a row, out on one side and back on the other
_NUDGE_MM = 6.0  # a rim further than this from a piece's own is not counted as that piece's
_BEYOND_REACH_MM = 3.0  # the magnet still draws a piece in from this far outside its travel


def search_storage(robot: Robot) -> Procedure[Robot]:
    """Each piece that was lifted off the board is in storage now, or else off the table."""
    state, places = yield from take_stock(robot)
    return (yield from account_for(robot.with_state(_promoted(robot, state)), places))


def take_stock(robot: Robot) -> Procedure[tuple[RobotState, list[Point]]]:
    """The state with the pieces that have gone counted as lifted, and where new ones stand."""
    machine, state = robot.machine, robot.state
    while True:
        seen = yield from _sweep(robot)
        stored = [at for at, piece in enumerate(state.layout) if not machine.square_name(piece.at)]
        stretches = seen.stretches(machine)
        disturbed = [at for at in stored if not _undisturbed(machine, state.layout[at], stretches)]
        places, awkward = yield from _locate_others(robot, seen, disturbed)
        if not awkward or (yield from _ask_to_move(machine, awkward[0])) != "done":
            break
    gone = []
    for index in disturbed:
        symbol, was = state.layout[index]
        near = [at for at in places if math.dist(at, was) < radius_range_mm(machine, symbol)[1]]
        if near and _stand_in_for(robot, state, symbol) is None:
            places.remove(near[0])
            state = state.placed(index, as_placed(machine, near[0], was))
        else:
            gone.append(index)
    if state.layout != robot.state.layout:
        state = drift.suspicious(state)
    state = replace(state, doubts=tuple(each for each in state.doubts if each.piece not in stored))
    return state.lifting(gone), places


def account_for(robot: Robot, places: list[Point]) -> Procedure[Robot]:
    """Learn which piece stands in each of these places. Any other that was lifted is away."""
    machine, state = robot.machine, robot.state
    all_lifted = len(places) <= len(state.lifted)
    for at in places:
        labels = piece_labels(state.lifted if all_lifted else state.lifted + state.away)
        labels = labels or piece_labels("QRBNPqrbnp")
        symbol = next(iter(labels))
        if len(labels) > 1:
            text = f"Which piece has been put {place_name(machine, at)}?"
            question = pointing_at(machine, at, Question(text, kind="identify"))
            symbol = yield from choose(question, labels)
        state = state.putting(Piece(symbol, at))
    away = (*state.away, *state.lifted)
    return robot.with_state(replace(state, lifted=(), away=away, storage_unsure=False))


def _sweep(robot: Robot) -> Procedure[Scan]:
    machine, whole = robot.machine, None
    avoid = wherever_pieces_may_be(robot.state)
    for row in machine.board.storage_rows_mm:
        inner, outer = row - _ASIDE_MM, row + _ASIDE_MM
        corners = [(inner, 0.0), (inner, inner), (0.0, inner), (0.0, outer), (outer, outer)]
        corners.append((outer, 0.0))
        for line in (corners[0:2], corners[1:3], corners[3:5], corners[4:6]):
            seen = yield from scan(machine, line, safe_rest(machine, line[-1], avoid), None)
            whole = whole.then(seen) if whole else seen
    assert whole
    return whole


def _undisturbed(machine: Machine, piece: Piece, stretches: list[Stretch]) -> bool:
    least_mm, most_mm = radius_range_mm(machine, piece.symbol)
    under = [
        each
        for each in stretches
        if np.linalg.norm(each.points - piece.at, axis=1).min() < least_mm - OFF_CENTRE_MM
    ]
    rims = [rim for each in under for rim in each.rims]
    rims = [rim for rim in rims if math.dist(rim.at, piece.at) < most_mm + _NUDGE_MM]
    return bool(under) and displacement_mm(machine, piece, rims) < OFF_CENTRE_MM


def _locate_others(
    robot: Robot, seen: Scan, disturbed: list[int]
) -> Procedure[tuple[list[Point], list[Point]]]:
    """The centres of all but the undisturbed pieces, and where any stand that it cannot fetch."""
    machine, layout = robot.machine, robot.state.layout
    known = [piece for index, piece in enumerate(layout) if index not in disturbed]
    stretches = sorted(seen.stretches(machine, known), key=lambda each: -len(each.points))
    guesses = [each.middle for each in stretches if not machine.square_name(each.middle)]
    off_the_rows = [layout[at].at for at in disturbed if layout[at].at not in machine.slots]
    avoid, awkward = wherever_pieces_may_be(robot.state), []
    bases: list[Base] = []
    for guess in guesses + off_the_rows:
        if any(math.dist(guess, base.at) < base.radius_mm + _ASIDE_MM for base in bases):
            continue
        rest = safe_rest(machine, guess, avoid)
        base = yield from locate(machine, guess, radii_of_any(machine), known, rest)
        if base and all(math.dist(base.at, each.at) > each.radius_mm for each in bases):
            bases.append(base)
            if math.dist(base.at, machine.within_reach(base.at)) > _BEYOND_REACH_MM:
                awkward.append(base.at)
        elif not base and guess in guesses:
            awkward.append(guess)
    return [machine.within_reach(base.at) for base in bases if base.at not in awkward], awkward


def _ask_to_move(machine: Machine, at: Point) -> Procedure[str]:
    text = (
        f"The robot cannot get hold of the piece {place_name(machine, at)}. "
        "Move it to the middle of a free place in storage."
    )
    question = pointing_at(machine, at, Question(text, kind="awkward"))
    return (yield from choose(question, {"done": "Done", "nothing": "Nothing is there"}))


def _promoted(robot: Robot, state: RobotState) -> RobotState:
    """A piece that has left storage has taken the place of any pawn that stood in for its kind."""
    for symbol in state.lifted[len(robot.state.lifted) :]:
        if (pawn := _stand_in_for(robot, state, symbol)) is not None:
            at = state.layout[pawn].at
            state = state.lifting([pawn]).putting(Piece(symbol, at))
    return state


def _stand_in_for(robot: Robot, state: RobotState, symbol: str) -> int | None:
    position = position_of(state.target.fen) if state.target else {}
    for index, piece in enumerate(state.layout):
        square = robot.machine.square_at(piece.at)
        if square is not None and piece.symbol == pawn_for(symbol) != symbol == position.get(
            square
        ):
            return index
    return None
