"""A chess clock as a value. It knows only this turn: each ply keeps what its player had left."""

from dataclasses import dataclass, replace

from chessbot.game.outcome import Side

DAY_S = 86_400
LONGEST_WAIT_MS = 120_000
"""Long enough to put a piece back, yet a robot that is dead or stopped cannot stall a game."""


@dataclass(frozen=True, slots=True)
class Allowance:
    initial_s: int
    increment_s: int


@dataclass(frozen=True, slots=True)
class TimeControl:
    white: Allowance
    black: Allowance
    waits_for_robot: bool = False
    per_move: bool = False
    """Each move has the whole initial time, and none is saved up."""

    @classmethod
    def days_per_move(cls, days: int) -> "TimeControl":
        return cls(Allowance(days * DAY_S, 0), Allowance(days * DAY_S, 0), per_move=True)

    def of(self, side: Side) -> Allowance:
        return self.white if side == "white" else self.black

    def swapped(self) -> "TimeControl":
        return replace(self, white=self.black, black=self.white)


@dataclass(frozen=True, slots=True)
class Clock:
    control: TimeControl
    as_of_ms: int = 0
    """The moment, in Unix time, at which the fields below held."""
    spent_ms: int = 0
    """What this turn has cost so far."""
    wait_ms: int = 0
    """How much longer it will wait for the robot."""

    def run_to(self, now_ms: int) -> "Clock":
        passed_ms = max(0, now_ms - self.as_of_ms)
        waited_ms = min(passed_ms, self.wait_ms)
        return replace(
            self,
            as_of_ms=self.as_of_ms + passed_ms,
            spent_ms=self.spent_ms + passed_ms - waited_ms,
            wait_ms=self.wait_ms - waited_ms,
        )

    def for_new_turn(self) -> "Clock":
        wait_ms = LONGEST_WAIT_MS if self.control.waits_for_robot else 0
        return replace(self, spent_ms=0, wait_ms=wait_ms)
