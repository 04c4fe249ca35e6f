"""What a game has that is played on Lichess, or waits to be. This is a stored format."""

from dataclasses import dataclass
from typing import Literal

from chessbot.game.outcome import Side

WishKind = Literal["seek", "challenge", "computer", "accept"]


@dataclass(frozen=True, slots=True)
class Wish:
    """The game that a player has asked for."""

    kind: WishKind
    initial_s: int | None = None
    increment_s: int = 0
    days: int | None = None
    rated: bool = False
    side: Side | None = None
    opponent: str | None = None
    level: int | None = None
    challenge: str | None = None
    """The one to accept."""
    rematch_of: str | None = None
    """Our id of the game before."""
    at_board: bool = False
    waits_for_robot: bool = True
    made_ms: int = 0
    sent: bool = False
    """Set before a request that must not be repeated."""


@dataclass(frozen=True, slots=True)
class ChatLine:
    by: str
    text: str


@dataclass(frozen=True, slots=True)
class RemoteGame:
    id: str
    """Lichess's own. Empty in a waiting room, and on Lichess TV."""
    account: str | None = None
    """The player whose game this is. None if it is only watched."""
    channel: str | None = None
    """Of Lichess TV. Empty for its best game."""
    rated: bool = False
    chat: tuple[ChatLine, ...] = ()
    said: int = 0
    """Rises with each change of `chat`, which keeps only the last lines."""
    first_move_by_ms: int | None = None
    claim_at_ms: int | None = None
    """From when a win can be claimed, since the opponent has gone."""
    wish: Wish | None = None
    note: str | None = None
    """How the wish stands, or how it ended."""

    @property
    def is_played(self) -> bool:
        return bool(self.id and self.account)

    @property
    def is_waiting_room(self) -> bool:
        """It holds the robot, and the page, until Lichess starts a game. That is its `rematch`."""
        return bool(self.account and not self.id)
