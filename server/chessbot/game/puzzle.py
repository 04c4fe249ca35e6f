"""A position with a right answer, and a game in which it is tried. These are stored formats."""

import hashlib
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class Puzzle:
    fen: str
    solution: tuple[str, ...]
    """As UCI, from the solver's first move. Empty if the engine is to find it."""
    title: str
    pool: str
    """Which puzzles it waits among: "own", "file", "daily", or a theme and a level on Lichess."""
    graded: bool = False
    """One good move solves it, and the solution only shows how play could go on."""
    also_right: tuple[str, ...] = ()
    mistake: str | None = None
    """The move that was played, which a second, shallower look must not find right."""

    @property
    def id(self) -> str:
        return hashlib.sha256(self.fen.encode()).hexdigest()[:16]


@dataclass(frozen=True, slots=True)
class Exercise:
    puzzle: Puzzle
    account: str | None = None
    """The player whose progress it counts towards."""
    review_of: str | None = None
    """The game whose mistake is tried again."""
    state: Literal["open", "solved", "shown"] = "open"
    wrong_tries: int = 0
    last_wrong: str | None = None
    """As SAN, until a right move is made."""
    note: str | None = None
