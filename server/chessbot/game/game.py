"""A game as a value: each action returns a new game or raises a `GameError`."""

import secrets
from contextlib import suppress
from dataclasses import dataclass, replace

import chess

from chessbot.game.errors import GameError, IllegalMove, NotNow
from chessbot.game.fen import read_fen
from chessbot.game.move_text import read_move
from chessbot.game.outcome import (
    Outcome,
    Result,
    Side,
    automatic_draw,
    claimable_draw,
    no_move_left,
    side_to_move,
)


@dataclass(frozen=True, slots=True)
class Ply:
    """A half-move. It keeps the position after it, so that no game is ever replayed."""

    uci: str
    san: str
    fen: str


@dataclass(frozen=True, slots=True)
class Game:
    id: str
    start_fen: str
    plies: tuple[Ply, ...] = ()
    outcome: Outcome | None = None
    recorded: bool = False
    """A game from a file is played as written: old games run past today's automatic draws."""
    anticipate: bool = False
    """Whether the robot goes under a piece that is picked up, which the opponent can see."""

    @classmethod
    def new(
        cls, fen: str | None = None, recorded: bool = False, anticipate: bool = False
    ) -> "Game":
        board = chess.Board() if fen is None else read_fen(fen)
        game = cls(secrets.token_hex(12), board.fen(), recorded=recorded, anticipate=anticipate)
        return game._judged(board)

    @property
    def fen(self) -> str:
        return self.fen_at(len(self.plies))

    @property
    def turn(self) -> Side:
        return side_to_move(self.board())

    @property
    def result(self) -> Result:
        return self.outcome.result if self.outcome else "*"

    @property
    def can_claim_draw(self) -> bool:
        return self.outcome is None and self._claimable_draw() is not None

    def fen_at(self, ply: int) -> str:
        """The position after `ply` half-moves; 0 is the start."""
        return self.plies[ply - 1].fen if ply else self.start_fen

    def board(self) -> chess.Board:
        """The present position, without its history."""
        return chess.Board(self.fen)

    def play(self, side: Side, text: str, ply: int | None = None) -> "Game":
        """Play a move. `ply` counts from 1 and makes it harmless to send the move again."""
        due = len(self.plies) + 1
        if ply is not None and self._was_played(side, text, ply):
            return self
        self._require_in_play()
        if ply is not None and ply != due:
            raise NotNow(
                f"That move was meant for half-move {ply}, but the game is at half-move {due}. "
                "Look at the board and move again."
            )
        board = self.board()
        _require_turn(board, side)
        move = read_move(board, text)
        san = board.san_and_push(move)
        return replace(self, plies=(*self.plies, Ply(move.uci(), san, board.fen())))._judged(board)

    def require_pickup(self, side: Side, square: chess.Square | None) -> None:
        """Raise unless `side` may tell the robot that it holds this piece, or none."""
        if not self.anticipate:
            raise NotNow("In this game the robot does not follow a piece that is picked up.")
        self._require_in_play()
        board = self.board()
        _require_turn(board, side)
        if square is not None and board.color_at(square) != board.turn:
            raise IllegalMove(f"{side.title()} has no piece on {chess.square_name(square)}.")

    def resign(self, side: Side) -> "Game":
        resigned = Outcome.loss(side, "resignation")
        if self.outcome == resigned:
            return self
        self._require_in_play()
        return replace(self, outcome=resigned)

    def claim_draw(self) -> "Game":
        """Either player may claim, for as long as the position that allows it stands."""
        draw = self._claimable_draw()
        if draw and self.outcome == draw:
            return self
        self._require_in_play()
        if draw is None:
            raise NotNow(
                "A draw can be claimed only when the position has occurred three times, "
                "or after fifty moves each with no capture and no pawn move."
            )
        return replace(self, outcome=draw)

    def _require_in_play(self) -> None:
        if self.outcome:
            raise NotNow(f"The game is over: {self.outcome.result}.")

    def _was_played(self, side: Side, text: str, ply: int) -> bool:
        if 1 <= ply <= len(self.plies):
            board = chess.Board(self.fen_at(ply - 1))
            with suppress(GameError):
                same_move = read_move(board, text).uci() == self.plies[ply - 1].uci
                return same_move and side == side_to_move(board)
        return False

    def _judged(self, board: chess.Board) -> "Game":
        outcome = no_move_left(board)
        if outcome is None and not self.recorded:
            outcome = automatic_draw(board, self._occurrences(board))
        return replace(self, outcome=outcome)

    def _claimable_draw(self) -> Outcome | None:
        board = self.board()
        return claimable_draw(board, self._occurrences(board))

    def _occurrences(self, board: chess.Board) -> int:
        """How often the present position has stood since the last capture or pawn move."""
        position = board.epd() + " "
        now = len(self.plies)
        earliest = max(0, now - board.halfmove_clock)
        return sum(self.fen_at(ply).startswith(position) for ply in range(now, earliest - 1, -2))


def _require_turn(board: chess.Board, side: Side) -> None:
    if side != side_to_move(board):
        raise NotNow(f"It is {side_to_move(board).title()}'s turn.")
