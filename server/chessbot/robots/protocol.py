"""What a robot and the server say to each other. docs/protocol.md is its description."""

from typing import Annotated, Literal

from pydantic import BaseModel, Field

from chessbot.planning.layout import Waypoint

VERSION = 1

OrderKind = Literal["home", "carry", "check", "park"]
Id = Annotated[int, Field(ge=0, lt=2**30)]
Millimetres = Annotated[float, Field(allow_inf_nan=False)]


class Report(BaseModel):
    """A robot's whole progress, so that a lost or repeated report does no harm."""

    protocol: int
    boot: Id = Field(description="Differs each time that the robot starts.")
    hold_ms: int = Field(0, ge=0, le=60_000, description="How long to wait for an order.")
    received: Id = Field(0, description="The last order that arrived.")
    done: Id = Field(0, description="The last order that was carried out.")
    checked: Id = Field(0, description="The last order whose piece the sensor then saw.")
    fault: str = Field("", pattern=r"^[a-z_]{0,40}$")
    homed: bool = False
    busy: bool = False
    x: Millimetres = 0
    y: Millimetres = 0
    magnet_up: bool = True


class Order(BaseModel, frozen=True):
    id: int
    kind: OrderKind
    path: tuple[Waypoint, ...] = ()
    resume: bool = Field(False, description="A stopped robot ignores any order without it.")


class Reply(BaseModel):
    order: Order
