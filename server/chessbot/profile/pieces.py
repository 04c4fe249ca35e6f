"""The keys of [pieces], and what they say about the width of each kind."""

from typing import Annotated, Self

import chess
from pydantic import Field, model_validator

from chessbot.profile.values import Number, Table, is_absent

Width = Annotated[Number, Field(ge=10, le=100)]

_NARROWEST_SHARE = 0.7  # of the widest base, where the profile gives only that
_TOLERANCE_MM = 1.0  # of each width, where it gives them all


class Bases(Table):
    king: Width
    queen: Width
    rook: Width
    bishop: Width
    knight: Width
    pawn: Width


class Pieces(Table):
    base_mm: Width | None = Field(default=None, exclude_if=is_absent)
    bases_mm: Bases | None = Field(default=None, exclude_if=is_absent)
    min_gap_mm: Number = Field(ge=0, le=20)
    planned_gap_mm: Number = Field(ge=1, le=20)
    tow_speed_mm_s: Number = Field(ge=10, le=1000)
    tow_accel_mm_s2: Number = Field(ge=50, le=20_000)
    lag_mm: Number = Field(ge=0, le=10)

    @model_validator(mode="after")
    def _widths_are_given_once(self) -> Self:
        if (self.base_mm is None) == (self.bases_mm is None):
            raise ValueError("give either base_mm for the widest base, or bases_mm for each kind")
        return self

    def width_mm(self, symbol: str) -> float:
        """Of the piece with this FEN letter, as the profile gives it."""
        kind = chess.piece_name(chess.PIECE_SYMBOLS.index(symbol.lower()))
        return self.base_mm or float(getattr(self.bases_mm, kind))

    def width_range_mm(self, symbol: str) -> tuple[float, float]:
        """The least and the most that the real piece may measure."""
        width = self.width_mm(symbol)
        if self.bases_mm is None:
            return round(_NARROWEST_SHARE * width, 2), width
        return width - _TOLERANCE_MM, width + _TOLERANCE_MM

    def clearance_mm(self, symbol: str, other: str) -> float:
        """How far apart the centres of these two pieces are kept, were both at their widest."""
        widths_mm = self.width_range_mm(symbol)[1] + self.width_range_mm(other)[1]
        return widths_mm / 2 + self.planned_gap_mm

    @property
    def widest_mm(self) -> float:
        return max(map(self.width_mm, "KQRBNP"))

    @property
    def narrowest_mm(self) -> float:
        return min(map(self.width_mm, "KQRBNP"))
