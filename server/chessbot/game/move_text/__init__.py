"""Reading a typed, dictated or recorded move by matching it against the legal moves."""

from chessbot.game.move_text.reading import read_move, read_written_move

__all__ = ["read_move", "read_written_move"]
