"""Which move a hand has made, from which squares are covered; and where to look next.

Sets of squares are python-chess bitboards.
"""

import math
from collections import defaultdict
from functools import cache, lru_cache
from typing import NamedTuple

import chess

from chessbot.planning.anticipation import odds_of, square_trips_s
from chessbot.profile import Machine, Point

_ASKING_S = 0.12  # between one look and the next, for the robot to ask the server


class Outcome(NamedTuple):
    """Legal moves that leave the same squares covered, so that no look can tell them apart."""

    covered: int
    telling: int  # the squares that the moves leave and reach
    odds: float
    moves: tuple[chess.Move, ...]


class Seen(NamedTuple):
    covered: int = 0
    bare: int = 0

    @property
    def known(self) -> int:
        return self.covered | self.bare

    def allows(self, covered: int) -> bool:
        return not (self.covered & ~covered or self.bare & covered)


@lru_cache(maxsize=64)
def outcomes(fen: str, last: chess.Square | None) -> tuple[Outcome, ...]:
    board, alike = chess.Board(fen), defaultdict(list)
    for move in list(board.legal_moves):
        board.push(move)
        alike[board.occupied].append(move)
        board.pop()
    return tuple(
        Outcome(
            covered,
            covered ^ board.occupied | chess.SquareSet(move.to_square for move in moves).mask,
            sum(odds_of(board, move, last) for move in moves),
            tuple(moves),
        )
        for covered, moves in alike.items()
    )


def passed(start: chess.Square | None, end: chess.Square) -> int:
    """The squares whose centres a straight line crosses. Only there is a bare reading sure."""
    return chess.BB_SQUARES[end] | (0 if start is None else chess.between(start, end))


@lru_cache(maxsize=1024)  # a procedure asks again at each of its steps
def next_look(
    machine: Machine, possible: tuple[Outcome, ...], known: int, sensor: Point
) -> chess.Square | None:
    """Where to take the sensor, for the most bits a second over the next two legs.

    None once one outcome is left, and all its squares have been seen: an illegal move must not
    pass for the last legal one standing.
    """
    here = next((at for at, centre in enumerate(machine.squares) if centre == sensor), None)
    trips_s = [machine.travel_s(sensor, centre) + _ASKING_S for centre in machine.squares]
    if len(possible) == 1:
        unseen = possible[0].telling & ~known
        return min(
            chess.SquareSet(unseen),
            key=lambda at: trips_s[at] / chess.popcount(passed(here, at) & unseen),
            default=None,
        )
    differing = 0
    for outcome in possible:
        differing |= outcome.covered ^ possible[0].covered
    squares = list(chess.SquareSet(differing))
    between_s: list[list[float]] = square_trips_s(machine).tolist()

    @cache
    def bits(looked_at: int) -> float:
        odds: dict[int, float] = defaultdict(float)
        for outcome in possible:
            odds[outcome.covered & looked_at] += outcome.odds
        total = sum(odds.values())
        return -sum(each / total * math.log2(each / total) for each in odds.values())

    def rate(first: chess.Square, second: chess.Square) -> float:
        looked_at = (passed(here, first) | passed(first, second)) & differing
        return bits(looked_at) / (
            trips_s[first] + between_s[first][second] + _ASKING_S * (first != second)
        )

    return max(squares, key=lambda first: max(rate(first, second) for second in squares))
