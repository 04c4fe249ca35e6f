"""Something that one player proposes to the other."""

from dataclasses import dataclass
from typing import Literal

from chessbot.game.outcome import Side

OfferKind = Literal["draw", "takeback", "rematch"]
Answer = Literal["accept", "decline", "withdraw"]


@dataclass(frozen=True, slots=True)
class Offer:
    id: str
    kind: OfferKind
    by: Side
    answer: Answer | None = None

    def outlasts_move_by(self, side: Side) -> bool:
        """A draw is offered along with one's move. Any other move turns an offer down."""
        return self.kind == "draw" and self.by == side
