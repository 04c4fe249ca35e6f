"""The kinds of value that profiles hold."""

from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

Point = tuple[float, float]

_NO_SUCH_GPIO = {20, 24, 28, 29, 30, 31}
_FLASH_GPIOS = range(6, 12)
_CONSOLE_GPIOS = (1, 3)
FIRST_INPUT_ONLY_GPIO = 34


def _usable_pin(gpio: int) -> int:
    if gpio in _NO_SUCH_GPIO:
        raise ValueError(f"the ESP32 has no GPIO{gpio}")
    if gpio in _FLASH_GPIOS:
        raise ValueError(f"GPIO{gpio} belongs to the ESP32's flash chip")
    if gpio in _CONSOLE_GPIOS:
        raise ValueError(f"GPIO{gpio} belongs to the USB console, which holds it high")
    return gpio


def _output_pin(gpio: int) -> int:
    if gpio >= FIRST_INPUT_ONLY_GPIO:
        raise ValueError(f"GPIO{gpio} can only be an input")
    return gpio


Number = Annotated[float, Field(strict=True, allow_inf_nan=False)]
Pin = Annotated[int, Field(strict=True, ge=0, le=39), AfterValidator(_usable_pin)]
OutputPin = Annotated[Pin, AfterValidator(_output_pin)]
Coordinate = Annotated[Number, Field(ge=0, le=2000)]
Offset = Annotated[Number, Field(ge=-100, le=100)]
Flag = Annotated[bool, Field(strict=True)]
Length = Annotated[Number, Field(ge=5, le=3000)]
Place = tuple[
    Annotated[Number, Field(ge=-3000, le=3000)], Annotated[Number, Field(ge=-3000, le=3000)]
]
ServoPulse = Annotated[int, Field(strict=True, ge=400, le=2600)]


def is_absent(value: object) -> bool:
    """A key that is left out is not written, so a profile from before it keeps its id."""
    return value is None


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)
