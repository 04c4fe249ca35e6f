"""The robot's side of its game: what it shows, and who moves the real pieces."""

from collections.abc import Collection
from dataclasses import dataclass, replace

import chess

from chessbot.game import Game, Side


@dataclass(frozen=True)
class Target:
    """The position of its game that the robot is working towards."""

    ply: int
    fen: str

    @classmethod
    def of(cls, game: Game) -> "Target":
        return cls(len(game.plies), game.fen)


@dataclass(frozen=True)
class Pickup:
    """The piece that a player holds, and the position in which it was picked up."""

    square: chess.Square
    fen: str


@dataclass(frozen=True)
class Played:
    """A move that was made by hand in this position, and that the game has yet to be told."""

    uci: str
    fen: str


@dataclass(frozen=True)
class Notice:
    """Something to tell the players, for as long as the game is in this position."""

    text: str
    fen: str


@dataclass(frozen=True)
class Seating:
    target: Target | None = None
    at_board: tuple[Side, ...] = ()  # the sides that move the real pieces
    pickup: Pickup | None = None
    pressed: bool = False  # Done, on the machine's button, and the scheduler has yet to see it
    at_rest: bool = False  # likewise, that a watched board has changed and come to rest
    watched: bool = False  # a matrix is noting what hands do in this turn
    wait_s: float = 3.0  # how long a watched board must rest to be read; 0 leaves that to Done
    looking_back: tuple[int, str] | None = None  # to this ply, while the game is at this FEN
    played: Played | None = None
    notice: Notice | None = None
    takes_rematch: bool = True  # not if a player's link has been withdrawn since its game came

    def aiming_at(self, target: Target | None) -> "Seating":
        return replace(self, target=target, watched=self.watched and target == self.target)

    def for_another_game(self, target: Target) -> "Seating":
        """A move made by hand stays with its game."""
        fresh = replace(self, pickup=None, played=None, at_board=(), looking_back=None)
        return replace(fresh, target=target, watched=False)

    def earlier_ply(self, game: Game) -> int | None:
        """The one that it has been asked to show in place of the present."""
        return (
            self.looking_back[0] if self.looking_back and self.looking_back[1] == game.fen else None
        )

    def seated(self, sides: Collection[Side], at_board: bool) -> "Seating":
        others = {*self.at_board} - {*sides}
        return replace(self, at_board=tuple(sorted(others | {*sides} if at_board else others)))

    def having_read(self, uci: str, fen_after: str) -> "Seating":
        assert self.target
        played, target = Played(uci, self.target.fen), Target(self.target.ply + 1, fen_after)
        return replace(self, played=played, target=target, watched=False)

    def telling(self, text: str | None) -> "Seating":
        notice = Notice(text, self.target.fen) if text and self.target else None
        return replace(self, notice=notice)
