"""What a step found. A report's numbers get their meaning here, from the order that they answer."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from chessbot.profile import Point
from chessbot.robots.protocol import Order


@dataclass(frozen=True)
class Done:
    """The order was carried out, and there is no more to say."""

    kind: Literal["done"] = "done"


@dataclass(frozen=True)
class Homed:
    start: Point | None = None
    """Where the carriage set out from, if the machine can tell."""
    slip_mm: float | None = None
    """How far out it was, if it had been homed before."""
    kind: Literal["homed"] = "homed"


@dataclass(frozen=True)
class Edges:
    """What the IR sensor read on a move."""

    began_covered: bool
    changes: tuple[tuple[float, float, float], ...]
    """The carriage's x and y where the reading changed, and how blurred that is."""
    kind: Literal["edges"] = "edges"


@dataclass(frozen=True)
class Inputs:
    switches_closed: tuple[bool, ...]
    sensor_covered: bool
    kind: Literal["inputs"] = "inputs"


@dataclass(frozen=True)
class Switches:
    """What a matrix read. Its switches are numbered as they are wired."""

    closed: tuple[int, ...]
    changes: tuple[tuple[int, bool], ...]
    """Since it began to watch, oldest first: a switch, and whether it closed."""
    kind: Literal["switches"] = "switches"


@dataclass(frozen=True)
class Choice:
    """A person's answer to a question."""

    index: int
    kind: Literal["choice"] = "choice"


Finding = Annotated[Done | Homed | Edges | Inputs | Switches | Choice, Field(discriminator="kind")]


def read_finding(order: Order, found: str) -> Finding:
    """docs/protocol.md says what each kind of order reports."""
    numbers = [float(number) for number in found.split(",") if number]
    match order.kind, numbers:
        case "home", [x, y, slip_mm]:
            return Homed((x, y), slip_mm)
        case "home", [x, y, *_]:
            return Homed((x, y))
        case "home", _:
            return Homed()
        case "sense", [*switches, sensor]:
            return Inputs(tuple(map(bool, switches)), bool(sensor))
        case "scan" | "carry" | "park", [covered, *rest]:
            edges = zip(rest[0::3], rest[1::3], rest[2::3], strict=False)
            return Edges(bool(covered), tuple(edges))
        case "read", [a, b, c, d, *changes]:
            closed = (at for at in range(64) if int((a, b, c, d)[at // 16]) >> at % 16 & 1)
            return Switches(
                tuple(closed), tuple((int(it) // 2 % 64, it % 2 == 1) for it in changes)
            )
        case "scan", []:
            return Edges(False, ())
    return Done()
