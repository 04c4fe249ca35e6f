"""Which squares to take the sensor through, and in which order. Sets of squares are bitboards."""

import math
from collections import defaultdict
from functools import cache, lru_cache, reduce
from operator import and_, or_

import chess

from chessbot.planning.anticipation import square_trips_s
from chessbot.planning.reading import Reading, one_mover
from chessbot.profile import Machine, Point

_ASKING_S = 0.12  # between one look and the next, for the robot to ask the server
_TOUR_CHOICES = 5  # the nearest few squares are tried as the next of a short tour
_SHORT_TOUR = 9


def passed(start: chess.Square | None, end: chess.Square) -> int:
    """The squares whose centres a straight line crosses. Only there is a bare reading sure."""
    return chess.BB_SQUARES[end] | (0 if start is None else chess.between(start, end))


@lru_cache(maxsize=1024)  # a procedure asks again at each of its steps
def next_squares(
    machine: Machine, possible: tuple[Reading, ...], known: int, sensor: Point
) -> tuple[chess.Square, ...]:
    """Where to take the sensor: nowhere once one reading is left, and its squares have been seen.

    Until then an illegal move could pass for the last legal one standing.
    """
    for_all = reduce(and_, (reading.telling for reading in possible)) & ~known
    if len(possible) == 1 or (for_all and one_mover(possible)):
        return tour(machine, sensor, for_all)
    return (_most_telling(machine, possible, sensor),)


@lru_cache(maxsize=256)
def tour(machine: Machine, sensor: Point, squares: int) -> tuple[chess.Square, ...]:
    """The corners of a short way through the centres of these squares."""
    between_s: list[list[float]] = square_trips_s(machine).tolist()
    start, first_s = _square_at(machine, sensor), _trips_s(machine, sensor)

    @cache
    def onward(here: chess.Square | None, unseen: int) -> tuple[float, tuple[chess.Square, ...]]:
        trips_s = first_s if here is None else between_s[here]
        nearest = sorted(
            chess.SquareSet(unseen),
            key=lambda at: trips_s[at] / chess.popcount(passed(here, at) & unseen),
        )
        ways = []
        for at in nearest[: _TOUR_CHOICES if len(nearest) <= _SHORT_TOUR else 1]:
            later_s, later = onward(at, unseen & ~passed(here, at))
            ways.append((trips_s[at] + later_s, (at, *later)))
        return min(ways, default=(0.0, ()))

    return onward(start, squares)[1]


def _most_telling(machine: Machine, possible: tuple[Reading, ...], sensor: Point) -> chess.Square:
    """For the most bits a second over the next two legs."""
    here = _square_at(machine, sensor)
    trips_s = [trip_s + _ASKING_S for trip_s in _trips_s(machine, sensor)]
    if one_mover(possible):
        differing = reduce(or_, (reading.covered ^ possible[0].covered for reading in possible))
    else:  # the mover's targets are all visited anyway, once it is known
        differing = chess.SquareSet(reading.moves[0].from_square for reading in possible).mask
    squares = list(chess.SquareSet(differing))
    between_s: list[list[float]] = square_trips_s(machine).tolist()

    @cache
    def bits(looked_at: int) -> float:
        odds: dict[int, float] = defaultdict(float)
        for reading in possible:
            odds[reading.covered & looked_at] += reading.odds
        total = sum(odds.values())
        return -sum(each / total * math.log2(each / total) for each in odds.values())

    def rate(first: chess.Square, second: chess.Square) -> float:
        looked_at = (passed(here, first) | passed(first, second)) & differing
        return bits(looked_at) / (
            trips_s[first] + between_s[first][second] + _ASKING_S * (first != second)
        )

    return max(squares, key=lambda first: max(rate(first, second) for second in squares))


def _square_at(machine: Machine, sensor: Point) -> chess.Square | None:
    return machine.squares.index(sensor) if sensor in machine.squares else None


def _trips_s(machine: Machine, sensor: Point) -> list[float]:
    return [machine.travel_s(sensor, centre) for centre in machine.squares]
