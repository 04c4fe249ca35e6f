"""Learning on the real pieces: reviews, trying a mistake again, and puzzles."""

from chessbot.study.reviewer import Reviewer
from chessbot.study.tutoring import ExerciseArbiter, Tutoring

__all__ = ["ExerciseArbiter", "Reviewer", "Tutoring"]
