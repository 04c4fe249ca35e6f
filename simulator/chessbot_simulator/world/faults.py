"""What would go wrong on a real machine."""

from dataclasses import dataclass
from typing import Literal

Kind = Literal["collision", "snag", "frame", "limit", "lost_step", "magnet", "flash"]


@dataclass(frozen=True)
class Fault:
    kind: Kind
    at_us: float
    what: str

    def __str__(self) -> str:
        return f"{self.kind.replace('_', ' ')} at {self.at_us / 1e6:.2f} s: {self.what}"
