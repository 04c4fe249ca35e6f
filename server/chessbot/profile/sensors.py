"""The keys of each kind of [sensor], and what that kind can tell."""

from typing import Annotated, Any, ClassVar, Literal, Self

import chess
from pydantic import AfterValidator, Discriminator, Field, Tag, model_validator

from chessbot.profile.parts import Input
from chessbot.profile.values import FIRST_INPUT_ONLY_GPIO, Flag, Offset, OutputPin, Pin, Table

PLACING_MM = 2.0
"""How near to a square's centre people must put a piece, if no sensor can measure it."""


class _Abilities:
    measures: ClassVar[bool] = False
    """It can find the centre of a piece anywhere on the glass."""
    sees_squares: ClassVar[bool] = False
    """It can tell which squares are covered."""
    watches: ClassVar[bool] = False
    """It sees a hand's move as that is made, so a look at the board costs no time."""


class IrSensor(Input, _Abilities):
    kind: Literal["ir"] = Field(default="ir", exclude=True)
    offset_mm: tuple[Offset, Offset]

    measures: ClassVar[bool] = True
    sees_squares: ClassVar[bool] = True


class NoSensor(Table, _Abilities):
    kind: Literal["none"] = "none"


def _square(name: str) -> str:
    if name not in chess.SQUARE_NAMES:
        raise ValueError(f"{name[:20]!r} is not a square. Write one like e4")
    return name


_Square = Annotated[str, AfterValidator(_square)]


class Matrix(Table, _Abilities):
    """A switch under each square. The firmware reads them in the order of these three lists."""

    kind: Literal["matrix"]
    select_pins: tuple[OutputPin, ...] = Field(default=(), max_length=16)
    address_pins: tuple[OutputPin, ...] = Field(default=(), max_length=6)
    input_pins: tuple[Pin, ...] = Field(min_length=1, max_length=16)
    inverted: Flag = False
    pull_up: Flag = False
    settle_us: int = Field(default=20, strict=True, ge=1, le=200)
    squares: tuple[_Square, ...] = tuple(chess.SQUARE_NAMES)
    ignored: tuple[_Square, ...] = ()

    sees_squares: ClassVar[bool] = True
    watches: ClassVar[bool] = True

    @model_validator(mode="after")
    def _pins_do_the_job(self) -> Self:
        counts = max(1, len(self.select_pins)), 2 ** len(self.address_pins), len(self.input_pins)
        if (switches := counts[0] * counts[1] * counts[2]) != len(chess.SQUARES):
            remedy = "Add to" if switches < len(chess.SQUARES) else "Take from"
            raise ValueError(
                f"these pins tell {switches} switches apart ({counts[0]} selected x {counts[1]} "
                f"addresses x {counts[2]} inputs), and the board has 64. {remedy} select_pins, "
                "address_pins or input_pins"
            )
        if self.pull_up and (gpio := max(self.input_pins)) >= FIRST_INPUT_ONLY_GPIO:
            raise ValueError(f"GPIO{gpio} has no pull-up. Fit resistors, and set pull_up = false")
        if sorted(self.squares) != sorted(chess.SQUARE_NAMES):
            raise ValueError("squares must name each square once. Remove it, and calibrate")
        return self


def _kind(sensor: Any) -> Any:
    return sensor.get("kind", "ir") if isinstance(sensor, dict) else getattr(sensor, "kind", None)


Sensor = Annotated[
    Annotated[IrSensor, Tag("ir")]
    | Annotated[Matrix, Tag("matrix")]
    | Annotated[NoSensor, Tag("none")],
    Discriminator(_kind),
]
