"""Speech that names no legal move is answered with the moves that sound most like it."""

from collections.abc import Sequence
from contextlib import suppress

import chess

from chessbot.game.errors import GameError, IllegalMove, MisheardMove, UnreadableMove
from chessbot.game.move_text.phrasing import phrasings
from chessbot.game.move_text.reading import read_move
from chessbot.game.move_text.sound import likeness

_MOST_GUESSES = 3
# The microphone also hears the talk in the room, which should not be taken for a move.
_LEAST_LIKENESS = 0.66


def read_spoken_move(board: chess.Board, text: str, alternatives: Sequence[str]) -> chess.Move:
    """The move that `text` names. A guess is never returned: it comes with the refusal.

    `alternatives` are what else the recogniser thinks that it may have heard.
    """
    try:
        return read_move(board, text)
    except (UnreadableMove, IllegalMove) as refusal:
        guesses = _sounding_like(board, [text, *alternatives])
        if not guesses:
            raise
        raise MisheardMove(str(refusal), [move.uci() for move in guesses]) from refusal


def _sounding_like(board: chess.Board, texts: list[str]) -> list[chess.Move]:
    scores = {
        move: max(likeness(text, words) for words in phrasings(board, move) for text in texts)
        for move in board.legal_moves
    }
    for text in texts:
        with suppress(GameError):
            scores[read_move(board, text)] = 1
    ranked = sorted(scores, key=scores.__getitem__, reverse=True)
    return [move for move in ranked[:_MOST_GUESSES] if scores[move] >= _LEAST_LIKENESS]
