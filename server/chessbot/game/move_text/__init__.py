"""Reading a typed, dictated or recorded move by matching it against the legal moves."""

from chessbot.game.move_text.guessing import read_spoken_move
from chessbot.game.move_text.notation import SIGNS, tidy
from chessbot.game.move_text.reading import NULL_MOVES, read_move, read_written_move

__all__ = ["NULL_MOVES", "SIGNS", "read_move", "read_spoken_move", "read_written_move", "tidy"]
