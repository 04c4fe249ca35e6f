"""The keys of the parts that are wired to the ESP32."""

from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Discriminator, Field, Tag, model_validator

from chessbot.profile.values import (
    FIRST_INPUT_ONLY_GPIO,
    Flag,
    Number,
    OutputPin,
    Pin,
    ServoPulse,
    Table,
    is_absent,
)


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
        if self.pull_up and self.pin >= FIRST_INPUT_ONLY_GPIO:
            raise ValueError(f"GPIO{self.pin} has no pull-up, so fit a resistor")
        return self


class HeldPins(Table):
    """Outputs that stay at one level, such as a driver's SLEEP and its MS1 to MS3."""

    high: tuple[OutputPin, ...] = ()
    low: tuple[OutputPin, ...] = ()


class Bus(Table):
    tx_pin: OutputPin
    rx_pin: Pin


class Uart(Bus):
    current_ma: int = Field(strict=True, ge=100, le=1400)
    microsteps: Literal[1, 2, 4, 8, 16, 32, 64, 128, 256]


class Stepper(Table):
    kind: Literal["stepper"] = "stepper"
    # boot.py drives it if the key is there.
    enable_pin: OutputPin | None = Field(default=None, exclude_if=is_absent)
    step_pin: OutputPin
    dir_pin: OutputPin
    invert_enable: Flag = False
    invert_dir: Flag = False
    uart: Uart | None = None


class Positioned(Table):
    zero: int = Field(strict=True, ge=-10_000, le=10_000)
    invert_dir: Flag = False


class HobbyServo(Positioned):
    kind: Literal["servo"]
    pin: OutputPin

    positions: ClassVar[range] = range(400, 2601)


class Dynamixel(Positioned):
    kind: Literal["dynamixel"]
    id: int = Field(strict=True, ge=0, le=253)

    positions: ClassVar[range] = range(1024)


def _kind(motor: Any) -> Any:
    return motor.get("kind", "stepper") if isinstance(motor, dict) else getattr(motor, "kind", None)


Motor = Annotated[
    Annotated[Stepper, Tag("stepper")]
    | Annotated[HobbyServo, Tag("servo")]
    | Annotated[Dynamixel, Tag("dynamixel")],
    Discriminator(_kind),
]
