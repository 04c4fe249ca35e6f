"""What the engine made of each position of a game, and the mistakes that follow from that."""

import hashlib
import math
from dataclasses import dataclass

from chessbot.game.game import Game
from chessbot.game.outcome import Side

MISTAKE = 0.1
"""The least that a move must lose of its player's chances, which run from 0 to 1."""
BLUNDER = 0.2
MOST_MISTAKES = 3

_PER_CENTIPAWN = 0.00368  # Lichess's fit of results to evaluations
_DECIDED_CP = 2000


@dataclass(frozen=True, slots=True)
class Verdict:
    """This is a stored format."""

    white_cp: int
    line: tuple[str, ...]
    """The best moves from here, as UCI."""


@dataclass(frozen=True, slots=True)
class Review:
    """This is a stored format."""

    of_moves: str
    """A takeback can give a finished game other moves."""
    verdicts: tuple[Verdict | None, ...]
    """For the start and after each half-move. None until the engine has got there."""

    @classmethod
    def blank(cls, game: Game) -> "Review":
        moves = " ".join(ply.uci for ply in game.all_plies)
        digest = hashlib.sha256(moves.encode()).hexdigest()[:16]
        return cls(digest, (None,) * (len(game.all_plies) + 1))

    @property
    def is_done(self) -> bool:
        return None not in self.verdicts


@dataclass(frozen=True, slots=True)
class Mistake:
    ply: int
    """Its half-move, from 1."""
    side: Side
    fen: str
    """Before it."""
    uci: str
    played: str
    """With its number, as in 3...Nf6."""
    loss: float
    better: tuple[str, ...]


def chances(white_cp: int, side: Side = "white") -> float:
    lead_cp = max(-_DECIDED_CP, min(white_cp, _DECIDED_CP)) * (1 if side == "white" else -1)
    return 1 / (1 + math.exp(-_PER_CENTIPAWN * lead_cp))


def fens_of(game: Game) -> list[str]:
    return [game.start_fen, *(ply.fen for ply in game.all_plies)]


def numbered(fen: str, san: str) -> str:
    """The move that is played in this position."""
    _, turn, *_, number = fen.split()
    return f"{number}{'.' if turn == 'w' else '...'}{san}"


def worst_moves(game: Game, review: Review, side: Side) -> list[Mistake]:
    """Of those judged so far, the worst first."""
    found = []
    for index, (fen, ply) in enumerate(zip(fens_of(game), game.all_plies, strict=False)):
        before, after = review.verdicts[index : index + 2]
        if before and after and f" {side[0]} " in fen and before.line[:1] != (ply.uci,):
            loss = chances(before.white_cp, side) - chances(after.white_cp, side)
            played = numbered(fen, ply.san)
            found.append(Mistake(index + 1, side, fen, ply.uci, played, loss, before.line))
    found.sort(key=lambda mistake: -mistake.loss)
    return [mistake for mistake in found[:MOST_MISTAKES] if mistake.loss >= MISTAKE]
