"""The order of the carries, and which of several like pieces goes where.

The cost of an order is the time of all trips and carries in straight lines, plus a price for
each piece that is then in another's way. A few transfers are tried in every order; a whole reset is
improved by simulated annealing.
"""

import math
import random
from itertools import permutations
from typing import NamedTuple

import numpy as np

from chessbot.planning.geometry import distances_to_segments
from chessbot.planning.layout import Layout, clearances_mm
from chessbot.planning.matching import Goals
from chessbot.planning.routes import PUSH_S
from chessbot.profile import Machine, Point

_TRY_ALL_UP_TO = 4
_TRIALS_PER_TRANSFER_SQUARED = 25
_FIRST_HEAT_S, _LAST_HEAT_S = 0.6, 0.02
_OCCUPIED_S = 4.0  # a piece still on the goal costs a whole extra carry
_DETOUR_S = 0.05

Pair = tuple[int, int]  # a transfer's source and its end, as indices into the list of transfers


class Transfer(NamedTuple):
    piece: int
    goal: Point | None


def order_transfers(
    machine: Machine, layout: Layout, goals: Goals, carriage: Point
) -> list[Transfer]:
    transfers = [Transfer(*item) for item in goals.items()]
    if len(transfers) < 2:
        return transfers
    costs = _Costs(machine, layout, transfers, carriage)
    tour = [(index, index) for index in range(len(transfers))]
    if len(transfers) <= _TRY_ALL_UP_TO:
        onward_s = [machine.depart_s(end, machine.centre) for end in costs.ends]  # to the next move
        tours = map(list, permutations(tour))
        tour = min(tours, key=lambda tour: costs.total(tour) + onward_s[tour[-1][1]])
    else:
        tour = _anneal(costs, tour, [layout[transfer.piece].symbol for transfer in transfers])
    return [Transfer(transfers[source].piece, transfers[end].goal) for source, end in tour]


class _Costs:
    def __init__(
        self, machine: Machine, layout: Layout, transfers: list[Transfer], carriage: Point
    ) -> None:
        sources = [layout[transfer.piece].at for transfer in transfers]
        taken = {piece.at for piece in layout}
        slots = [slot for slot in machine.slots if slot not in taken] or machine.slots
        self.ends = ends = [
            transfer.goal or min(slots, key=lambda slot: math.dist(slot, source))
            for transfer, source in zip(transfers, sources, strict=True)
        ]
        self._carry_s = [[machine.carry_s(source, end) for end in ends] for source in sources]
        self._trip_s = [[machine.depart_s(end, to) for to in sources] for end in [*ends, carriage]]
        pieces = [transfer.piece for transfer in transfers]
        clearances = clearances_mm(machine, layout)[np.ix_(pieces, pieces)]
        self._in_way_s = PUSH_S / 4 if 2 * clearances.mean() > machine.square_mm else _DETOUR_S
        # Sets of pieces as bit masks: source i is bit i, and end i is bit len(transfers) + i.
        spots, count = np.array(sources + ends), len(transfers)
        lines = np.repeat(sources, count, axis=0), np.tile(ends, (count, 1))
        distances = distances_to_segments(*lines, spots).reshape(count, count, -1)
        crossed = distances < np.tile(clearances, 2)[:, None]
        self._crossed = [[_mask(spots) for spots in row] for row in crossed]
        near = np.linalg.norm(spots[count:, None] - spots[:count], axis=2) < clearances
        self._occupants = [_mask(row) for row in near]

    def total(self, tour: list[Pair]) -> float:
        carry_s, trip_s, crossed = self._carry_s, self._trip_s, self._crossed
        standing, filled = (1 << len(tour)) - 1, 1 << len(tour)
        seconds, in_way, last = 0.0, 0, -1
        for source, end in tour:
            standing ^= 1 << source
            seconds += trip_s[last][source] + carry_s[source][end]
            in_way += (crossed[source][end] & standing).bit_count()
            if self._occupants[end] & standing:
                seconds += _OCCUPIED_S
            standing |= filled << end
            last = end
        return seconds + in_way * self._in_way_s


def _mask(flags: np.typing.NDArray[np.bool_]) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")


def _anneal(costs: _Costs, tour: list[Pair], symbols: list[str]) -> list[Pair]:
    rng = random.Random(0)  # the same question always gets the same plan
    best = tour
    best_s = seconds = costs.total(tour)
    trials = _TRIALS_PER_TRANSFER_SQUARED * len(tour) ** 2
    for trial in range(trials):
        heat_s = _FIRST_HEAT_S * (_LAST_HEAT_S / _FIRST_HEAT_S) ** (trial / trials)
        varied = _vary(tour, symbols, rng)
        varied_s = costs.total(varied)
        if varied_s < seconds + rng.expovariate(1 / heat_s):
            tour, seconds = varied, varied_s
            if seconds < best_s:
                best, best_s = tour, seconds
    return best


def _vary(tour: list[Pair], symbols: list[str], rng: random.Random) -> list[Pair]:
    """Exchange the sources or ends of two like pieces, or do a run of transfers at another time."""
    first, second = rng.randrange(len(tour)), rng.randrange(len(tour))
    (source, end), (other_source, other_end) = tour[first], tour[second]
    if symbols[source] == symbols[other_source] and (kind := rng.randrange(3)):
        varied = tour.copy()
        if kind == 1:
            varied[first], varied[second] = (source, other_end), (other_source, end)
        else:
            varied[first], varied[second] = (other_source, end), (source, other_end)
        return varied
    last = first + 1 + int(rng.expovariate(0.5))
    rest = tour[:first] + tour[last:]
    return rest[:second] + tour[first:last] + rest[second:]
