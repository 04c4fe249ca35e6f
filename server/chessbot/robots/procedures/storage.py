"""Finds what hands have put into storage, and taken from it."""

import math
from dataclasses import replace

import chess
import numpy as np

from chessbot.planning import Piece, position_of
from chessbot.planning.layout import piece_name
from chessbot.profile import Point
from chessbot.robots.procedures import Procedure, ask
from chessbot.robots.procedures.scanning import Scan, find, safe_rest, scan
from chessbot.robots.robot import Robot
from chessbot.robots.state import RobotState

_PLAY_MM = 1.5
_SHORTEST_CHORD_MM = 5


def search_storage(robot: Robot) -> Procedure[Robot]:
    """Each piece that was lifted off the board is in storage now, or else off the table."""
    machine, state = robot.machine, robot.state
    known = [piece.at for piece in state.layout]
    strays: list[Point] = []
    gone: list[int] = []
    for row in machine.board.storage_rows_mm:
        for ends in (((row, 0.0), (row, row)), ((row, row), (0.0, row))):
            found = yield from scan(machine, ends, safe_rest(machine, ends[1], []), None)
            strays += _unexplained(robot, found, known + strays)
            gone += [at for at, point in enumerate(known) if _passed_bare(found, point)]
    for index in sorted(gone, reverse=True):
        state = _taken_from_storage(robot.with_state(state), index)
    for guess in strays:
        others = [piece.at for piece in state.layout]
        rest = safe_rest(machine, guess, [])
        if centre := (yield from find(machine, [guess], others, rest)):
            state = yield from _identified(robot.with_state(state), machine.within_reach(centre))
    away = (*state.away, *state.lifted)
    return robot.with_state(replace(state, lifted=(), away=away, storage_unsure=False))


def _unexplained(robot: Robot, found: Scan, known: list[Point]) -> list[Point]:
    """The middle of each covered stretch that is no known piece's. Neighbours' can run together."""
    reach_mm, middles = robot.machine.profile.pieces.widest_mm / 2 + _PLAY_MM, []
    for start, end in found.spans():
        points = np.linspace(start, end, 2 + int(math.dist(start, end)))
        free = np.linalg.norm(points[:, None] - np.array(known), axis=2).min(axis=1) > reach_mm
        for run in np.split(np.arange(len(points)), np.flatnonzero(np.diff(free)) + 1):
            if free[run[0]] and len(run) > _SHORTEST_CHORD_MM:
                x, y = points[run].mean(axis=0).tolist()
                middles.append((x, y))
    return middles


def _passed_bare(found: Scan, point: Point) -> bool:
    def lies_on(start: Point, end: Point) -> bool:
        return math.dist(start, point) + math.dist(point, end) < math.dist(start, end) + 0.01

    return lies_on(found.start, found.end) and not any(lies_on(*span) for span in found.spans())


def _taken_from_storage(robot: Robot, index: int) -> RobotState:
    """If a pawn has just been promoted to its kind, it has been put in that pawn's place."""
    machine, symbol = robot.machine, robot.state.layout[index].symbol
    state = robot.state.without(index)
    position = position_of(state.target.fen) if state.target else {}
    for at, piece in enumerate(state.layout):
        square = machine.square_at(piece.at)
        if square is not None and piece.symbol != position.get(square) == symbol:
            layout = (*state.layout[:at], Piece(symbol, piece.at), *state.layout[at + 1 :])
            return replace(state, layout=layout, lifted=(*state.lifted, piece.symbol))
    return replace(state, away=(*state.away, symbol))


def _identified(robot: Robot, at: Point) -> Procedure[RobotState]:
    state = robot.state
    symbols = list(state.lifted or state.away)
    kinds = sorted(set(symbols)) or list("QRBNPqrbnp")
    symbol = kinds[0]
    if len(kinds) > 1:
        side = "beside" if at[0] > at[1] else "behind"
        square = min(range(64), key=lambda each: math.dist(robot.machine.squares[each], at))
        text = f"Which piece has been put in storage {side} {chess.square_name(square)}?"
        symbol = kinds[(yield from ask(text, *(piece_name(kind).capitalize() for kind in kinds)))]
    if symbol in symbols:
        symbols.remove(symbol)
    state = replace(state, layout=(*state.layout, Piece(symbol, at)))
    return (
        replace(state, lifted=tuple(symbols))
        if state.lifted
        else replace(state, away=tuple(symbols))
    )
