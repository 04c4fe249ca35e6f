"""Which move a hand has made, from which squares are covered.

Sets of squares are python-chess bitboards.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import chess

from chessbot.planning.anticipation import odds_of

_HALVES_OF_CASTLING = ("h1f1", "a1d1", "h8f8", "a8d8")  # also where castling is not legal


class Reading(NamedTuple):
    """Legal moves that leave the same squares covered, so that no look can tell them apart."""

    covered: int
    telling: int  # the squares to be seen before it is believed
    spared: int  # those among them whose pieces the mover could have taken instead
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
def readings(fen: str, last: chess.Square | None) -> tuple[Reading, ...]:
    board, alike = chess.Board(fen), defaultdict(list)
    legal = list(board.legal_moves)
    for move in legal:
        board.push(move)
        alike[board.occupied].append(move)
        board.pop()
    found = []
    for covered, moves in alike.items():
        origin, ends = moves[0].from_square, _mask(move.to_square for move in moves)
        # With a second piece moved, either piece's square and either one's goal could make a pair.
        other_ends = _mask(move.to_square for move in legal if move.from_square == origin) & ~ends
        rivals = _mask(move.from_square for move in legal if ends & 1 << move.to_square)
        telling = covered ^ board.occupied | ends | other_ends | rivals
        if moves[0].uci() in _HALVES_OF_CASTLING:
            telling |= board.kings & board.occupied_co[board.turn]
        odds = sum(odds_of(board, move, last) for move in moves)
        spared = other_ends & covered & board.occupied
        found.append(Reading(covered, telling, spared, odds, tuple(moves)))
    return tuple(found)


def one_mover(possible: Iterable[Reading]) -> bool:
    return len({reading.moves[0].from_square for reading in possible}) == 1


def _mask(squares: Iterable[chess.Square]) -> int:
    return chess.SquareSet(squares).mask
