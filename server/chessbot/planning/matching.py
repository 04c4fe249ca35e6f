"""Which physical piece goes to which square."""

import math
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

import chess
import numpy as np
import scipy  # loads each part when it is first used, which a server leaves to its planner
from numpy.typing import NDArray

from chessbot.planning.layout import Layout, MissingPieces, Position, pawn_for, piece_name
from chessbot.profile import Machine, Point

Goals = dict[int, Point | None]
"""Where each piece that has to move is going. None is any storage slot."""

_HANDLING_S = 1.0  # roughly what a carry costs besides its length: the trip there, the magnet
_STAND_IN_S = 1000.0  # so that a real piece is used whenever there is one


def require_pieces(symbols: Iterable[str], position: Position) -> None:
    """Raise MissingPieces unless the set, with pawns as stand-ins, can show the position."""
    have = Counter(symbols)
    wanted = Counter(position.values())
    missing = []
    for pawn, others in (("P", "QRBNK"), ("p", "qrbnk")):
        spare_pawns = have[pawn] - wanted[pawn]
        missing += [pawn] * -spare_pawns
        short = [symbol for symbol in others for _ in range(wanted[symbol] - have[symbol])]
        missing += short[max(0, spare_pawns) :]
    if missing:
        names = ", ".join(_count(symbol, count) for symbol, count in Counter(missing).items())
        raise MissingPieces(
            f"The robot's set cannot show this position, even with pawns standing in: "
            f"it is short of {names}."
        )


def match(machine: Machine, layout: Layout, position: Position) -> Goals:
    """The least work that shows the position, with like pieces interchangeable."""
    require_pieces((piece.symbol for piece in layout), position)
    squares = list(position)
    costs = np.full((len(layout), len(layout)), np.inf)  # the columns after the squares: storage
    for index, (symbol, at) in enumerate(layout):
        costs[index, len(squares) :] = _storing_s(machine, at)
        for column, square in enumerate(squares):
            if symbol in (position[square], pawn_for(position[square])):
                stands_in = symbol != position[square]
                costs[index, column] = _work_s(machine, at, machine.squares[square])
                costs[index, column] += _STAND_IN_S * stands_in
    goals: Goals = {}
    for index, column in enumerate(_cheapest_columns(costs)):
        at = layout[index].at
        if column >= len(squares):
            if at not in machine.slots:
                goals[index] = None
        elif at != machine.squares[squares[column]]:
            goals[index] = machine.squares[squares[column]]
    return goals


def setting_up_s(machine: Machine, layout: Layout, position: Position) -> float:
    """Roughly, and without planning it. Infinite if pieces from off the table are needed."""
    try:
        goals = match(machine, layout, position)
    except MissingPieces:
        return math.inf
    return sum(
        _work_s(machine, layout[index].at, goal) if goal else _storing_s(machine, layout[index].at)
        for index, goal in goals.items()
    )


def without_slots(machine: Machine, layout: Layout, goals: Goals) -> list[int]:
    """The pieces that must leave the board, and for which the storage has no room.

    The least worth go without, since a promotion may need the others.
    """
    if not machine.overflows:
        return []
    staying = sum(at in machine.slots for index, (_, at) in enumerate(layout) if index not in goals)
    leaving = [index for index, goal in goals.items() if goal is None]
    leaving.sort(key=lambda index: "kqrbnp".index(layout[index].symbol.lower()))
    return leaving[len(machine.slots) - staying :]


def shows(machine: Machine, layout: Layout, position: Position) -> bool:
    """Whether there is nothing to do. A stand-in counts only while the real piece is in use."""
    slots = set(machine.slots)
    standing = {at: symbol for symbol, at in layout if at not in slots}
    there = {square: standing.get(machine.squares[square]) for square in position}
    wrong = [square for square, symbol in position.items() if there[square] != symbol]
    stored = {symbol for symbol, at in layout if at in slots}
    return len(standing) == len(position) and all(
        there[square] == pawn_for(position[square]) and position[square] not in stored
        for square in wrong
    )


def stand_ins(machine: Machine, layout: Layout, position: Position) -> dict[chess.Square, str]:
    """The squares on which a pawn stands for something else, with that pawn's letter."""
    standing = {at: symbol for symbol, at in layout}
    return {
        square: pawn
        for square, symbol in position.items()
        if (pawn := pawn_for(symbol)) != symbol and standing.get(machine.squares[square]) == pawn
    }


def _cheapest_columns(costs_s: NDArray[np.float64]) -> list[int]:
    """One for each row. `scipy.optimize` does the same, but takes 15 MB to load."""
    # Zero is no edge. The weights are whole, since rounding errors can keep the solver going round.
    weights = np.where(np.isfinite(costs_s), np.round(1000 * costs_s) + 1, 0)
    graph = scipy.sparse.csr_array(weights)
    return list(map(int, scipy.sparse.csgraph.min_weight_full_bipartite_matching(graph)[1]))


@lru_cache(maxsize=1024)
def _storing_s(machine: Machine, start: Point) -> float:
    places = machine.slots or ([machine.bin] if machine.bin else [])
    if not places:
        return _HANDLING_S
    return _work_s(machine, start, min(places, key=lambda place: math.dist(place, start)))


@lru_cache(maxsize=16_384)
def _work_s(machine: Machine, start: Point, end: Point) -> float:
    return 0.0 if start == end else _HANDLING_S + machine.carry_s(start, end)


def _count(symbol: str, count: int) -> str:
    return f"{count} {piece_name(symbol)}{'s' * (count > 1)}"
