"""Where the work of the next move is likely to start."""

from functools import lru_cache

import chess
import numpy as np

from chessbot.planning.geometry import Floats
from chessbot.profile import Machine

_WORTH = dict(zip(chess.PIECE_TYPES, (1, 3, 3, 5, 9, 10), strict=True))

# The odds of each kind of move against a quiet one in the same position, roughly, among masters.
_RECAPTURE = 100.0
_SOUND_CAPTURE = 12.0
_ESCAPE = 5.0
_CASTLING = 8.0
_INTO_DANGER = 0.12
_RETREAT = 0.6
_QUIET_KING = 0.4


def likely_start(machine: Machine, board: chess.Board, last: chess.Square | None) -> chess.Square:
    """The occupied square with the least expected trip to the next move's first piece."""
    odds = np.zeros(64)
    for move in board.legal_moves:
        odds[_first_square(board, move)] += odds_of(board, move, last)
    expected_s = square_trips_s(machine) @ odds
    return min(chess.SquareSet(board.occupied), key=lambda square: expected_s[square])


def start_for_piece(board: chess.Board, square: chess.Square) -> chess.Square:
    """The piece's own square, or its victim's if it can do nothing but take that one."""
    moves = board.generate_legal_moves(from_mask=chess.BB_SQUARES[square])
    starts = {_first_square(board, move) for move in moves}
    return starts.pop() if len(starts) == 1 else square


def _first_square(board: chess.Board, move: chess.Move) -> chess.Square:
    if board.is_en_passant(move):
        return chess.square(chess.square_file(move.to_square), chess.square_rank(move.from_square))
    return move.to_square if board.is_capture(move) else move.from_square


def odds_of(board: chess.Board, move: chess.Move, last: chess.Square | None) -> float:
    """`last` is where the move before ended."""
    if board.is_castling(move):
        return _CASTLING
    if not board.is_capture(move):
        return _odds_of_quiet(board, move)
    defended = board.is_attacked_by(not board.turn, move.to_square)
    if defended and _worth(board, move.to_square) < _worth(board, move.from_square):
        return 0.5
    just_took = last == move.to_square and board.halfmove_clock == 0
    return _RECAPTURE if just_took else _SOUND_CAPTURE


def _odds_of_quiet(board: chess.Board, move: chess.Move) -> float:
    odds = _ESCAPE if _in_danger(board, move.from_square) else 1.0
    after = board.copy(stack=False)
    after.push(move)
    after.turn = board.turn
    if _in_danger(after, move.to_square):
        return odds * _INTO_DANGER
    if move.from_square == board.king(board.turn):
        return odds * (_QUIET_KING if board.queens else 1)
    gain = chess.square_rank(move.to_square) - chess.square_rank(move.from_square)
    return odds * (_RETREAT if gain * (1 if board.turn else -1) < 0 else 1)


def _in_danger(board: chess.Board, square: chess.Square) -> bool:
    attackers = board.attackers(not board.turn, square)
    return bool(attackers) and (
        not board.is_attacked_by(board.turn, square)
        or min(_worth(board, attacker) for attacker in attackers) < _worth(board, square)
    )


def _worth(board: chess.Board, square: chess.Square) -> int:
    # A capture ends on an empty square only when it takes a pawn en passant.
    return _WORTH[board.piece_type_at(square) or chess.PAWN]


@lru_cache(maxsize=64)
def square_trips_s(machine: Machine) -> Floats:
    return np.array([[machine.travel_s(a, b) for b in machine.squares] for a in machine.squares])
