"""The one planner. A capture, a castling, a takeback and a reset are all the same to it."""

import math
from functools import lru_cache

import chess

from chessbot.planning.approach import approach, plan_s
from chessbot.planning.clearing import deliver
from chessbot.planning.layout import Carry, Layout, NoRoute, Position, clearances_mm, position_of
from chessbot.planning.matching import match
from chessbot.planning.ordering import Job, order_jobs
from chessbot.profile import Machine, Point

_SPOTS_TO_ROUTE = 4  # of the spots that would do, how many of the handiest are routed exactly
_NEW_GAME = position_of(chess.STARTING_FEN).items()


def reconcile(machine: Machine, layout: Layout, position: Position, carriage: Point) -> list[Carry]:
    """Carries after which the pieces show the position, and none of which touches a piece.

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
    jobs = order_jobs(machine, layout, match(machine, layout, position), carriage)
    wanted = {machine.squares[square] for square in position}
    plan: list[Carry] = []
    layouts = [layout]  # before each carry, and after the last
    postponed = 0
    while jobs:
        job, later = jobs[0], jobs[1:]
        occupant = _occupant(machine, layout, job)
        if occupant is None:
            carries = _do(machine, layout, job, later)
        else:
            carries = _make_way(machine, layout, occupant, later, wanted)
        if carries is None:
            jobs, postponed = [*later, job], postponed + 1
            if postponed > len(jobs):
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
        postponed = 0
        jobs = [job for job in jobs if layout[job.piece].at not in _ends(machine, job)]
    return plan


def _ends(machine: Machine, job: Job) -> list[Point]:
    return [job.goal] if job.goal else machine.slots


def _do(machine: Machine, layout: Layout, job: Job, later: list[Job]) -> list[Carry] | None:
    next_stop = layout[later[0].piece].at if later else machine.centre
    afterwards_s = {
        spot: machine.depart_s(spot, next_stop)
        + machine.board.reset_weight * _homeward_s(machine, layout[job.piece].symbol, spot)
        for spot in _free(machine, layout, job.piece, _ends(machine, job))
    }
    return _deliver_to_best(machine, layout, job.piece, afterwards_s)


@lru_cache(maxsize=4096)
def _homeward_s(machine: Machine, symbol: str, spot: Point) -> float:
    """The next reset's carry from there. Any square on which this kind starts may fall to it."""
    homes = [machine.squares[square] for square, starter in _NEW_GAME if starter == symbol]
    return sum(machine.carry_s(spot, home) for home in homes) / len(homes)


def _make_way(
    machine: Machine, layout: Layout, piece: int, later: list[Job], wanted: set[Point]
) -> list[Carry] | None:
    """Do the occupant's own job now, or else park it where nothing is wanted: a cycle is broken."""
    own = next((job for job in later if job.piece == piece), Job(piece, None))
    if _occupant(machine, layout, own) is None:
        return _do(machine, layout, own, [])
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


def _occupant(machine: Machine, layout: Layout, job: Job) -> int | None:
    return _too_near(machine, layout, job.piece, job.goal) if job.goal else None


def _free(machine: Machine, layout: Layout, piece: int, spots: list[Point]) -> list[Point]:
    return [spot for spot in spots if _too_near(machine, layout, piece, spot) is None]


def _too_near(machine: Machine, layout: Layout, piece: int, spot: Point) -> int | None:
    clearances = clearances_mm(machine, layout)[piece].tolist()
    for index, other in enumerate(layout):
        if math.dist(other.at, spot) < clearances[index] - 1e-6 and index != piece:
            return index
    return None
