"""The keys of each kind of [mechanism]."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from chessbot.profile.values import Coordinate, Length, Number, Place, Table

Angle = Annotated[Number, Field(ge=-720, le=720)]


class Gantry(Table):
    kind: Literal["hbot", "corexy", "cartesian"]
    home: Literal["a1", "a8", "h1", "h8"] = Field(default="a1", exclude_if=lambda at: at == "a1")
    step_mm: Number = Field(ge=0.005, le=0.5)
    travel_mm: tuple[Coordinate, Coordinate]
    overtravel_mm: Number = Field(ge=1, le=20)
    speed_mm_s: Number = Field(ge=20, le=1000)
    accel_mm_s2: Number = Field(ge=100, le=20_000)
    jump_mm_s: Number = Field(ge=1, le=100)

    motor_count: ClassVar[int] = 2
    switch_count: ClassVar[int] = 2


class Joint(Table):
    steps_per_turn: Number = Field(ge=100, le=100_000)
    ratio: Number = Field(default=1, ge=0.1, le=200)
    limits_deg: tuple[Angle, Angle] | None = None
    home_deg: Angle


class Jointed(Table):
    travel_mm: tuple[Coordinate, Coordinate]
    base_mm: Place
    joints: tuple[Joint, ...]
    coupling: Number = Field(default=0, ge=-10, le=10)
    least_bend_deg: Number = Field(default=10, ge=0, le=80)
    homing: Literal["switches", "by_hand", "servos"] = "switches"
    overtravel_deg: Number = Field(default=1.5, ge=0.2, le=20)
    split_mm: Number = Field(default=1, ge=0.1, le=10)
    speed_mm_s: Number = Field(default=160, ge=1, le=1000)
    motor_speed_steps_s: Number = Field(default=4000, ge=50, le=20_000)
    motor_accel_steps_s2: Number = Field(default=24_000, ge=100, le=500_000)
    motor_jump_steps_s: Number = Field(default=200, ge=5, le=5000)

    motor_count: ClassVar[int] = 2

    @property
    def switch_count(self) -> int:
        return self.motor_count if self.homing == "switches" else 0

    @model_validator(mode="after")
    def _joints_make_sense(self) -> Self:
        if len(self.joints) != self.motor_count:
            raise ValueError(f"this mechanism has {self.motor_count} joints")
        if self.split_mm / self.speed_mm_s < 0.004:
            raise ValueError("lines cannot be split so finely at this speed_mm_s")
        for number, joint in enumerate(self.joints, 1):
            low, high = joint.limits_deg or (-720, 720)
            if low >= high:
                raise ValueError(f"joint {number}'s limits_deg must have the lower first")
            if self.switch_count and joint.limits_deg and low <= joint.home_deg <= high:
                raise ValueError(
                    f"joint {number}'s switch, at home_deg, must lie outside its limits"
                )
        return self


class Scara(Jointed):
    kind: Literal["scara"]
    upper_mm: Length
    lower_mm: Length
    elbow: Literal["left", "right", "nearest"] = "left"

    @model_validator(mode="after")
    def _either_elbow_is_allowed(self) -> Self:
        if self.elbow == "nearest" and any(joint.limits_deg for joint in self.joints):
            raise ValueError('elbow = "nearest" could pass limits_deg, so choose left or right')
        return self


class Parallelogram(Jointed):
    kind: Literal["parallelogram"]
    upper_mm: Length
    lower_mm: Length


class FiveBar(Jointed):
    kind: Literal["five-bar"]
    spacing_mm: Coordinate
    arm_mm: Length
    link_mm: Length
    tool_link_mm: Length
    lift_mm: Number = Field(default=0, ge=-30, le=30)


class Delta(Jointed):
    kind: Literal["delta"]
    motor_radius_mm: Length
    platform_radius_mm: Length
    platform_joints_mm: tuple[Place, Place, Place] | None = None
    arm_mm: Length
    forearm_mm: Length
    depth_mm: Length

    motor_count: ClassVar[int] = 3


Mechanism = Annotated[Gantry | Scara | Parallelogram | FiveBar | Delta, Field(discriminator="kind")]
