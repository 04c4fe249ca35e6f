"""How a game ends."""

from dataclasses import dataclass
from typing import Literal

import chess

Side = Literal["white", "black"]
Result = Literal["*", "1-0", "0-1", "1/2-1/2"]
Termination = Literal[
    "checkmate",
    "stalemate",
    "insufficient_material",
    "fivefold_repetition",
    "seventyfive_moves",
    "threefold_repetition",
    "fifty_moves",
    "resignation",
    "agreement",
    "timeout",
    "timeout_vs_insufficient_material",
    # Only on Lichess. An aborted game has the result "*".
    "aborted",
    "abandonment",
    "adjudication",
]

SIDES: tuple[Side, Side] = ("white", "black")


@dataclass(frozen=True, slots=True)
class Outcome:
    result: Result
    termination: Termination

    @classmethod
    def draw(cls, termination: Termination) -> "Outcome":
        return cls("1/2-1/2", termination)

    @classmethod
    def loss(cls, loser: Side, termination: Termination) -> "Outcome":
        return cls("0-1" if loser == "white" else "1-0", termination)


def opponent(side: Side) -> Side:
    return "black" if side == "white" else "white"


def side_to_move(board: chess.Board) -> Side:
    return "white" if board.turn == chess.WHITE else "black"


def no_move_left(board: chess.Board) -> Outcome | None:
    if any(board.legal_moves):
        return None
    if board.is_check():
        return Outcome.loss(side_to_move(board), "checkmate")
    return Outcome.draw("stalemate")


def automatic_draw(board: chess.Board, occurrences: int) -> Outcome | None:
    if board.is_insufficient_material():
        return Outcome.draw("insufficient_material")
    if occurrences >= 5:
        return Outcome.draw("fivefold_repetition")
    if board.is_seventyfive_moves():
        return Outcome.draw("seventyfive_moves")
    return None


def claimable_draw(board: chess.Board, occurrences: int) -> Outcome | None:
    if occurrences >= 3:
        return Outcome.draw("threefold_repetition")
    if board.is_fifty_moves():
        return Outcome.draw("fifty_moves")
    return None
