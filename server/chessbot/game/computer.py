"""The seats that the computer holds, and how strongly it plays them."""

from dataclasses import dataclass

from chessbot.game.outcome import Side


@dataclass(frozen=True, slots=True)
class Strength:
    skill: int
    """Stockfish's `Skill Level`. Other engines are held back by the rest alone."""
    depth: int | None
    think_s: float
    slips: float = 0.0
    """The share of moves made at random: at its lowest skill, Stockfish still beats a beginner."""


LEVELS = {
    1: Strength(skill=0, depth=1, think_s=0.05, slips=0.4),
    2: Strength(skill=0, depth=2, think_s=0.1, slips=0.15),
    3: Strength(skill=1, depth=4, think_s=0.15, slips=0.04),
    4: Strength(skill=4, depth=6, think_s=0.2),
    5: Strength(skill=8, depth=8, think_s=0.3),
    6: Strength(skill=12, depth=10, think_s=0.5),
    7: Strength(skill=16, depth=14, think_s=1.0),
    8: Strength(skill=20, depth=None, think_s=2.0),
}


@dataclass(frozen=True, slots=True)
class Computer:
    """Its level on each side, or None where a person plays."""

    white: int | None = None
    black: int | None = None

    def level(self, side: Side) -> int | None:
        return self.white if side == "white" else self.black

    def plays(self, side: Side) -> bool:
        return self.level(side) is not None

    def swapped(self) -> "Computer":
        return Computer(white=self.black, black=self.white)
