"""The keys of a profile, with their units and ranges."""

import hashlib
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, model_validator

_NO_SUCH_GPIO = {20, 24, 28, 29, 30, 31}
_FLASH_GPIOS = range(6, 12)
_FIRST_INPUT_ONLY_GPIO = 34


class ProfileError(Exception):
    """A profile cannot be used. The message is one line, with the cause and the remedy."""


def _usable_pin(gpio: int) -> int:
    if gpio in _NO_SUCH_GPIO:
        raise ValueError(f"the ESP32 has no GPIO{gpio}")
    if gpio in _FLASH_GPIOS:
        raise ValueError(f"GPIO{gpio} belongs to the ESP32's flash chip")
    return gpio


def _output_pin(gpio: int) -> int:
    if gpio >= _FIRST_INPUT_ONLY_GPIO:
        raise ValueError(f"GPIO{gpio} can only be an input")
    return gpio


Number = Annotated[float, Field(strict=True, allow_inf_nan=False)]
Pin = Annotated[int, Field(strict=True, ge=0, le=39), AfterValidator(_usable_pin)]
OutputPin = Annotated[Pin, AfterValidator(_output_pin)]
Coordinate = Annotated[Number, Field(ge=0, le=2000)]
Offset = Annotated[Number, Field(ge=-100, le=100)]
Flag = Annotated[bool, Field(strict=True)]
ServoPulse = Annotated[int, Field(strict=True, ge=400, le=2600)]


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class Board(Table):
    square_mm: Number = Field(ge=20, le=150)
    a1_mm: tuple[Coordinate, Coordinate]
    rotation_deg: Number = Field(default=0, ge=-5, le=5)
    storage_rows_mm: tuple[Coordinate, ...] = Field(min_length=1, max_length=3)


class Pieces(Table):
    base_mm: Number = Field(ge=10, le=100)
    min_gap_mm: Number = Field(ge=0, le=20)
    planned_gap_mm: Number = Field(ge=1, le=20)
    tow_speed_mm_s: Number = Field(ge=10, le=1000)
    tow_accel_mm_s2: Number = Field(ge=50, le=20_000)
    lag_mm: Number = Field(ge=0, le=10)


class HBot(Table):
    kind: Literal["hbot"]
    step_mm: Number = Field(ge=0.005, le=0.5)
    travel_mm: tuple[Coordinate, Coordinate]
    overtravel_mm: Number = Field(ge=1, le=20)
    speed_mm_s: Number = Field(ge=20, le=1000)
    accel_mm_s2: Number = Field(ge=100, le=20_000)
    jump_mm_s: Number = Field(ge=1, le=100)


class Magnet(Table):
    kind: Literal["solenoid", "electromagnet", "servo"] = "solenoid"
    pin: OutputPin
    inverted: Flag = False
    hold_duty: Number = Field(default=1, ge=0.1, le=1)
    up_us: ServoPulse | None = None
    down_us: ServoPulse | None = None
    settle_ms: int = Field(strict=True, ge=10, le=800)
    max_on_s: Number = Field(ge=5, le=3600)
    pull_mm: Number = Field(ge=1, le=50)
    max_snap_mm: Number = Field(ge=1, le=50)

    @model_validator(mode="after")
    def _keys_fit_the_kind(self) -> Self:
        if self.kind == "servo" and not (self.up_us and self.down_us):
            raise ValueError("a servo needs up_us and down_us")
        if self.kind == "servo" and (self.inverted or self.up_us == self.down_us):
            raise ValueError("a servo's two ends are set by up_us and down_us, which must differ")
        if self.kind != "servo" and (self.up_us or self.down_us):
            raise ValueError("only a servo has up_us and down_us")
        if self.kind != "solenoid" and self.hold_duty < 1:
            raise ValueError("only a solenoid has a hold_duty")
        return self


class Input(Table):
    pin: Pin
    inverted: Flag = False
    pull_up: Flag = False

    @model_validator(mode="after")
    def _pull_up_exists(self) -> Self:
        if self.pull_up and self.pin >= _FIRST_INPUT_ONLY_GPIO:
            raise ValueError(f"GPIO{self.pin} has no pull-up, so fit a resistor")
        return self


class Sensor(Input):
    offset_mm: tuple[Offset, Offset]


class Uart(Table):
    tx_pin: OutputPin
    rx_pin: Pin
    current_ma: int = Field(strict=True, ge=100, le=1400)
    microsteps: Literal[1, 2, 4, 8, 16, 32, 64, 128, 256]


class Motor(Table):
    enable_pin: OutputPin
    step_pin: OutputPin
    dir_pin: OutputPin
    invert_enable: Flag = False
    invert_dir: Flag = False
    uart: Uart | None = None


class Profile(Table):
    board: Board
    pieces: Pieces
    mechanism: HBot
    magnet: Magnet
    sensor: Sensor
    motors: tuple[Motor, ...] = Field(min_length=2, max_length=2)
    switches: tuple[Input, ...] = Field(min_length=2, max_length=2)
    stop_button: Input | None = None
    action_button: Input | None = None

    @model_validator(mode="after")
    def _no_pin_is_shared(self) -> Self:
        uarts = [motor.uart for motor in self.motors]
        inputs = [self.sensor, self.stop_button, self.action_button, *self.switches]
        parts = [self.magnet, *inputs, *self.motors, *uarts]
        pins = [gpio for part in parts for key, gpio in part or () if key.endswith("pin")]
        if shared := [gpio for gpio in pins if pins.count(gpio) > 1]:
            raise ValueError(f"GPIO{shared[0]} is given to two parts")
        return self

    def for_firmware(self) -> dict[str, object]:
        """Its part of a robot's settings.json. The robot reports the id, to show what it has."""
        digest = hashlib.sha256(self.model_dump_json(exclude={"board"}).encode()).hexdigest()
        profile = self.model_dump(mode="json", exclude={"board"})
        return {"profile": profile, "profile_id": digest[:8]}
