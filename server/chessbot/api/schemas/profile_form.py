"""What the form that makes a profile is sent. Lengths are board millimetres."""

from typing import Any, Self

from pydantic import BaseModel

from chessbot.profile import Machine, Point
from chessbot.profile.mechanisms import Gantry
from chessbot.profile.storage import Side


class StartingProfile(BaseModel):
    name: str
    tables: dict[str, Any]


class SketchedPlace(BaseModel):
    at_mm: Point
    in_reach: bool


class Sketch(BaseModel):
    """A gantry from above, whether or not it can work."""

    travel_mm: Point
    home_mm: Point
    square_mm: float
    base_mm: float
    squares: list[SketchedPlace]
    """From a1 to h8, rank by rank."""
    slots: list[SketchedPlace]
    """A side with no room has the row that it would need, out of reach."""
    bin: SketchedPlace | None

    @classmethod
    def of(cls, machine: Machine, gantry: Gantry) -> Self:
        width, depth = gantry.travel_mm
        served = set(map(machine.side_of, machine.slots))
        cramped = [side for side in machine.sides or () if side not in served]
        wanted = [place for side in cramped for place in _nearest_row(machine, side)]
        return cls(
            travel_mm=gantry.travel_mm,
            home_mm=(width if "h" in gantry.home else 0, depth if "8" in gantry.home else 0),
            square_mm=machine.square_mm,
            base_mm=machine.profile.pieces.widest_mm,
            squares=[
                SketchedPlace(at_mm=at, in_reach=machine.can_serve(at)) for at in machine.squares
            ],
            slots=[
                *(SketchedPlace(at_mm=at, in_reach=True) for at in machine.slots),
                *(SketchedPlace(at_mm=at, in_reach=False) for at in wanted),
            ],
            bin=_bin(machine),
        )


class Misfit(BaseModel):
    text: str
    keys: list[str] = []
    """Those whose values are refused, such as `mechanism.travel_mm.0`."""


class ProfilePreview(BaseModel):
    """It has a sketch and TOML unless a value is refused."""

    problems: list[Misfit]
    sketch: Sketch | None = None
    toml: str | None = None


def _nearest_row(machine: Machine, side: Side) -> list[Point]:
    beyond = machine.surroundings.least_depth_mm / machine.square_mm
    across = -beyond if side in ("left", "near") else 7 + beyond
    if side in ("left", "right"):
        return [machine.point_at(across, rank) for rank in range(8)]
    return [machine.point_at(file, across) for file in range(8)]


def _bin(machine: Machine) -> SketchedPlace | None:
    if machine.bin is None:
        return None
    edge_mm, travel_mm = machine.edge_mm, machine.profile.mechanism.travel_mm
    inside = all(edge_mm <= machine.bin[axis] <= travel_mm[axis] - edge_mm for axis in (0, 1))
    return SketchedPlace(at_mm=machine.bin, in_reach=inside)
