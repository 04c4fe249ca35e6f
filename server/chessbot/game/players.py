"""Who plays a side. This is a stored format. `play.drivers` moves for those that need it."""

from dataclasses import dataclass, replace
from typing import Literal

from chessbot.game.outcome import SIDES, Result, Side


@dataclass(frozen=True, slots=True)
class Person:
    """Moves on the page, or with the real pieces if the robot has that side at its board."""

    kind: Literal["person"] = "person"


@dataclass(frozen=True, slots=True)
class Engine:
    level: int
    kind: Literal["engine"] = "engine"


@dataclass(frozen=True, slots=True)
class Script:
    """Plays both sides of a recorded game that is being watched."""

    result: Result
    playing: bool = False
    kind: Literal["script"] = "script"


@dataclass(frozen=True, slots=True)
class Remote:
    """Plays on Lichess, as a user or as its computer."""

    user: str | None = None
    level: int | None = None
    kind: Literal["remote"] = "remote"


@dataclass(frozen=True, slots=True)
class Tutor:
    """Plays the moves of a puzzle's solution."""

    kind: Literal["tutor"] = "tutor"


Player = Person | Engine | Script | Remote | Tutor


@dataclass(frozen=True, slots=True)
class Players:
    white: Player = Person()
    black: Player = Person()

    def __getitem__(self, side: Side) -> Player:
        return self.white if side == "white" else self.black

    @property
    def only_engines(self) -> bool:
        return isinstance(self.white, Engine) and isinstance(self.black, Engine)

    @property
    def has_remote(self) -> bool:
        return isinstance(self.white, Remote) or isinstance(self.black, Remote)

    @property
    def persons(self) -> tuple[Side, ...]:
        return tuple(side for side in SIDES if isinstance(self[side], Person))

    def level(self, side: Side) -> int | None:
        player = self[side]
        return player.level if isinstance(player, Engine) else None

    def seating(self, side: Side, player: Player) -> "Players":
        return replace(self, **{side: player})

    def swapped(self) -> "Players":
        return Players(white=self.black, black=self.white)
