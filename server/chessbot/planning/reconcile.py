"""The one planner. A capture, a castling, a takeback and a reset are all the same to it."""

import math
from functools import lru_cache

import chess

from chessbot.planning.approach import approach, plan_s
from chessbot.planning.clearing import deliver
from chessbot.planning.layout import Carry, Layout, NoRoute, Position, clearances_mm, position_of
from chessbot.planning.ordering import Transfer, order_transfers
from chessbot.planning.overflow import goals_of
from chessbot.profile import Machine, Point

_SPOTS_TO_ROUTE = 4  # of the spots that would do, how many of the handiest are routed exactly
_NEW_GAME = position_of(chess.STARTING_FEN).items()


def reconcile(machine: Machine, layout: Layout, position: Position, carriage: Point) -> list[Carry]:
    """Carries after which the pieces show the position, and none of which touches a piece.

    With too few slots they may do less: the plan ends once a piece is in the bin, and pieces that
    need a hand are left on squares.
    No layout comes twice, so the layout tells how far the plan has got.
    Raises MissingPieces, or NoRoute if pieces stand where none can be moved.
    """
    plans = [_job_by_job(machine, layout, position, carriage)]
    if first := approach(machine, layout, plans[0], carriage):
        plans.append([first, *_job_by_job(machine, first.applied_to(layout), position, first.end)])
        plans.sort(key=lambda plan: plan_s(machine, plan, carriage))
    return plans[0]


def _job_by_job(
    machine: Machine, layout: Layout, position: Position, carriage: Point
) -> list[Carry]:
    transfers = order_transfers(machine, layout, goals_of(machine, layout, position), carriage)
    wanted = {machine.squares[square] for square in position}
    plan: list[Carry] = []
    layouts = [layout]  # before each carry, and after the last
    postponed = 0
    while transfers:
        transfer, later = transfers[0], transfers[1:]
        occupant = _occupant(machine, layout, transfer)
        if occupant is None:
            carries = _do(machine, layout, transfer, later)
        else:
            carries = _make_way(machine, layout, occupant, later, wanted)
        if carries is None:
            transfers, postponed = [*later, transfer], postponed + 1
            if postponed > len(transfers):
                raise NoRoute("Some pieces stand too close together for any to be moved.")
            continue
        for carry in carries:
            layout = carry.applied_to(layout)
            if layout in layouts:  # a piece that was put back is in the way again: leave it aside
                kept = layouts.index(layout)
                del plan[kept:], layouts[kept + 1 :]
            else:
                plan.append(carry)
                layouts.append(layout)
        if any(piece.at == machine.bin for piece in layout):
            break
        postponed = 0
        transfers = [
            transfer
            for transfer in transfers
            if layout[transfer.piece].at not in _ends(machine, transfer)
        ]
    return plan


def _ends(machine: Machine, transfer: Transfer) -> list[Point]:
    return [transfer.goal] if transfer.goal else machine.slots


def _do(
    machine: Machine, layout: Layout, transfer: Transfer, later: list[Transfer]
) -> list[Carry] | None:
    next_stop = layout[later[0].piece].at if later else machine.centre
    afterwards_s = {
        spot: machine.depart_s(spot, next_stop)
        + machine.board.reset_weight * _homeward_s(machine, layout[transfer.piece].symbol, spot)
        for spot in _free(machine, layout, transfer.piece, _ends(machine, transfer))
    }
    return _deliver_to_best(machine, layout, transfer.piece, afterwards_s)


@lru_cache(maxsize=4096)
def _homeward_s(machine: Machine, symbol: str, spot: Point) -> float:
    """The next reset's carry from there. Any square on which this kind starts may fall to it."""
    homes = [machine.squares[square] for square, starter in _NEW_GAME if starter == symbol]
    return sum(machine.carry_s(spot, home) for home in homes) / len(homes)


def _make_way(
    machine: Machine, layout: Layout, piece: int, later: list[Transfer], wanted: set[Point]
) -> list[Carry] | None:
    """Move the occupant to its goal now, or else to where nothing is wanted: a cycle is broken."""
    own = next((transfer for transfer in later if transfer.piece == piece), Transfer(piece, None))
    if _occupant(machine, layout, own) is None and (carries := _do(machine, layout, own, [])):
        return carries
    at = layout[piece].at
    spots = [spot for spot in machine.squares + machine.slots if spot not in wanted and spot != at]
    afterwards_s = {
        spot: machine.carry_s(spot, own.goal or spot)
        for spot in _free(machine, layout, piece, spots)
    }
    return _deliver_to_best(machine, layout, piece, afterwards_s)


def _deliver_to_best(
    machine: Machine, layout: Layout, piece: int, afterwards_s: dict[Point, float]
) -> list[Carry] | None:
    at = layout[piece].at
    spots = sorted(afterwards_s, key=lambda spot: machine.carry_s(at, spot) + afterwards_s[spot])
    for first in range(0, len(spots), _SPOTS_TO_ROUTE):
        goals = {spot: afterwards_s[spot] for spot in spots[first : first + _SPOTS_TO_ROUTE]}
        if carries := deliver(machine, layout, piece, goals):
            return carries
    return None


def _occupant(machine: Machine, layout: Layout, transfer: Transfer) -> int | None:
    if transfer.goal is None or transfer.goal == machine.bin:
        return None
    return _too_near(machine, layout, transfer.piece, transfer.goal)


def _free(machine: Machine, layout: Layout, piece: int, spots: list[Point]) -> list[Point]:
    return [spot for spot in spots if _occupant(machine, layout, Transfer(piece, spot)) is None]


def _too_near(machine: Machine, layout: Layout, piece: int, spot: Point) -> int | None:
    clearances = clearances_mm(machine, layout)[piece].tolist()
    for index, other in enumerate(layout):
        if math.dist(other.at, spot) < clearances[index] - 1e-6 and index != piece:
            return index
    return None
