"""Lichess's puzzles, which are in the public domain and need no token."""

from urllib.parse import urlencode

import chess

from chessbot.game import GameError
from chessbot.game.fen import read_fen
from chessbot.game.puzzle import Puzzle
from chessbot.lichess.messages import Id, Message, parsed
from chessbot.lichess.site import Caller

DAILY = "daily"


class Unplayable(GameError):
    """A puzzle that has to be passed over."""


class _Source(Message):
    pgn: str = ""


class _Task(Message):
    id: Id
    solution: tuple[str, ...]
    fen: str | None = None
    rating: int | None = None


class _Answer(Message):
    game: _Source = _Source()
    puzzle: _Task


async def fetch_puzzle(caller: Caller, pool: str) -> Puzzle:
    """`pool` is `DAILY`, or a theme and a level with a space between."""
    theme, _, level = pool.partition(" ")
    query = urlencode({"angle": theme, "difficulty": level})
    path = "/api/puzzle/daily" if pool == DAILY else f"/api/puzzle/next?{query}"
    if (answer := parsed(_Answer, await caller.ask("GET", path))) is None:
        raise Unplayable("Lichess sent a puzzle that cannot be read.")
    task = answer.puzzle
    try:
        board = _position(answer)
        fen = board.fen()
        solution = tuple(board.push_uci(uci).uci() for uci in task.solution)
    except (ValueError, GameError):
        solution = ()
    if not solution or chess.Move.null().uci() in solution:
        raise Unplayable(f"Lichess's puzzle {task.id} has a move that cannot be played.")
    rated = f", rated {task.rating}" if task.rating else ""
    return Puzzle(fen, solution, f"Lichess puzzle {task.id}{rated}", pool)


def _position(answer: _Answer) -> chess.Board:
    """The game's moves end where the puzzle begins."""
    if not answer.game.pgn:
        return read_fen(answer.puzzle.fen or "")
    board = chess.Board()
    for san in answer.game.pgn.split():
        board.push_san(san)
    return board
