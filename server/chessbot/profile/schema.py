"""The keys of a profile, with their units and ranges."""

import hashlib
from collections.abc import Iterator
from itertools import combinations
from typing import Any, Self

from pydantic import Field, model_validator

from chessbot.profile.mechanisms import Gantry, Mechanism
from chessbot.profile.parts import Bus, HeldPins, Input, Magnet, Motor, Stepper
from chessbot.profile.pieces import Pieces
from chessbot.profile.sensors import Matrix, NoSensor, Sensor
from chessbot.profile.storage import Storage
from chessbot.profile.values import Coordinate, Flag, Number, Place, Table, is_absent

_SERVERS_OWN: dict[str, Any] = {
    "board": True,
    "storage": True,
    "drawing": True,
    "sensor": {"squares", "ignored"},
}


class ProfileError(Exception):
    """A profile cannot be used. The message is one line, with the cause and the remedy."""


class Board(Table):
    square_mm: Number = Field(ge=20, le=150)
    a1_mm: tuple[Coordinate, Coordinate]
    rotation_deg: Number = Field(default=0, ge=-5, le=5)
    storage_rows_mm: tuple[Coordinate, ...] | None = Field(
        default=None, min_length=1, max_length=3, exclude_if=is_absent
    )
    reset_weight: Number = Field(default=0.45, ge=0, le=10)


class Drawing(Table):
    boundary_mm: tuple[Place, ...] | None = Field(default=None, min_length=3, max_length=256)
    origin_mm: Place = (0, 0)
    lifts: Flag = True


class Profile(Table):
    """With no board and no sensor, it is a machine that only draws."""

    board: Board | None = None
    storage: Storage | None = Field(default=None, exclude_if=is_absent)
    pieces: Pieces
    drawing: Drawing = Drawing()
    mechanism: Mechanism
    magnet: Magnet
    sensor: Sensor | None = None
    motors: tuple[Motor, ...]
    held_pins: HeldPins | None = Field(default=None, exclude_if=is_absent)
    bus: Bus | None = None
    switches: tuple[Input, ...] = ()
    stop_button: Input | None = None
    action_button: Input | None = None

    @model_validator(mode="after")
    def _parts_fit_together(self) -> Self:
        mechanism, kinds = self.mechanism, {motor.kind for motor in self.motors}
        if (len(self.motors), len(self.switches)) != (
            mechanism.motor_count,
            mechanism.switch_count,
        ):
            raise ValueError(
                f"this mechanism needs {mechanism.motor_count} [[motors]] and "
                f"{mechanism.switch_count} [[switches]]"
            )
        if len(kinds) > 1:
            raise ValueError("the motors must all be of one kind")
        if (kinds != {"stepper"}) != (getattr(mechanism, "homing", "") == "servos"):
            raise ValueError('servos, and only they, need mechanism.homing = "servos"')
        if (kinds == {"dynamixel"}) != (self.bus is not None):
            raise ValueError("Dynamixels, and only they, need a [bus]")
        if self.board and not self.sensor:
            raise ValueError("a machine with a [board] needs a [sensor], even of kind = 'none'")
        has_sides = self.storage is not None and self.storage.sides is not None
        if self.board and not (has_sides or self.board.storage_rows_mm):
            raise ValueError("give storage.sides, which may be [], or board.storage_rows_mm")
        return self

    @model_validator(mode="after")
    def _no_pin_is_shared(self) -> Self:
        steppers = [motor for motor in self.motors if isinstance(motor, Stepper)]
        enables = {(motor.enable_pin, motor.invert_enable) for motor in steppers}
        pins = [gpio for gpio, _ in enables if gpio is not None]
        if len(set(pins)) < len(pins):
            raise ValueError("motors that share an enable_pin need the same invert_enable")
        users = [(gpio, "motors.enable_pin") for gpio in pins]
        for table, part in self._wired_parts():
            for key, given in part or ():
                if (key.endswith(("pin", "pins")) and key != "enable_pin") or table == "held_pins":
                    gpios = given if isinstance(given, tuple) else [given]
                    users += [(gpio, f"{table}.{key}") for gpio in gpios]
        for (gpio, one), (other_gpio, other) in combinations(users, 2):
            if gpio == other_gpio:
                raise ValueError(
                    f"GPIO{gpio} is given to two parts, {one} and {other}. Give one of them another"
                )
        return self

    def _wired_parts(self) -> Iterator[tuple[str, Any]]:
        for table in ("magnet", "bus", "sensor", "stop_button", "action_button", "held_pins"):
            yield table, getattr(self, table)
        for table in ("switches", "motors"):
            for number, part in enumerate(getattr(self, table), 1):
                yield f"{table}.{number}", part
                yield f"{table}.{number}.uart", getattr(part, "uart", None)

    @property
    def revision(self) -> int:
        """Firmware reports the highest that it can read. A higher one would crash it at boot."""
        mechanism = self.mechanism
        gantry = (mechanism.kind, mechanism.home) if isinstance(mechanism, Gantry) else None
        no_enable = any(getattr(motor, "enable_pin", 0) is None for motor in self.motors)
        other_sensor = isinstance(self.sensor, Matrix | NoSensor)
        has_bin = self.storage is not None and self.storage.overflow == "bin"
        other_gantry = gantry not in (None, ("hbot", "a1"))
        return int(any((other_gantry, no_enable, other_sensor, has_bin, self.held_pins)))

    def for_firmware(self) -> dict[str, Any]:
        """Its part of a robot's settings.json. The robot reports the id, to show what it has."""
        digest = hashlib.sha256(self.model_dump_json(exclude=_SERVERS_OWN).encode()).hexdigest()
        profile = self.model_dump(mode="json", exclude=_SERVERS_OWN)
        # Firmware that is not told each carried piece's width looks for a base of this one.
        profile["pieces"]["base_mm"] = self.pieces.narrowest_mm
        return {"profile": profile, "profile_id": digest[:8]}
