"""What the server keeps about a robot. This is a stored format."""

from dataclasses import dataclass, replace

from pydantic import TypeAdapter

from chessbot.planning import Layout
from chessbot.planning.layout import Waypoint
from chessbot.profile import Point
from chessbot.robots.protocol import Finding, Order


@dataclass(frozen=True)
class Target:
    """The position of its game that the robot is working towards."""

    ply: int
    fen: str


@dataclass(frozen=True)
class Pickup:
    """The piece that a player holds, and the position in which it was picked up."""

    square: int
    fen: str


@dataclass(frozen=True)
class Doubt:
    """A piece that has to be looked for: anywhere along the path, or near its only point."""

    piece: int
    path: tuple[Waypoint, ...]


@dataclass(frozen=True)
class Job:
    """An order, and the piece that it carries."""

    order: Order
    piece: int | None = None


@dataclass(frozen=True)
class RobotState:
    layout: Layout
    target: Target | None = None
    pickup: Pickup | None = None

    boot: int = 0
    homed: bool = False
    carriage: Point = (0.0, 0.0)  # where the last order ends
    job: Job | None = None  # sent, and not yet reported done
    unchecked: Job | None = None  # done, but the sensor has yet to see its piece
    last_id: int = 0
    findings: tuple[Finding, ...] = ()  # of each order so far in the procedure under way

    doubts: tuple[Doubt, ...] = ()
    cut_off: bool = False  # the magnet rose when the power failed, and homing will tell where
    mishaps: int = 0  # since the last carry that went well
    halted: bool = False  # the firmware waits for an order marked "resume",
    resume_id: int = 0  # and this was the last such
    fault: str | None = None  # a person must press Resume

    @property
    def at_work(self) -> bool:
        """Whether a new order must wait. Only parking may be overtaken."""
        return self.job is not None and self.job.order.kind != "park"

    @property
    def settled(self) -> bool:
        """Whether the robot has confirmed that the pieces are where the layout has them."""
        return self.homed and not (self.at_work or self.unchecked or self.doubts or self.fault)

    def ordered(self, order: Order, piece: int | None = None) -> "RobotState":
        number = self.last_id + 1
        return replace(
            self,
            job=Job(order.model_copy(update={"id": number, "resume": self.halted}), piece),
            last_id=number,
            carriage=order.path[-1][:2] if order.path else (0.0, 0.0),
            halted=False,
            resume_id=number if self.halted else self.resume_id,
        )

    def placed(self, piece: int, at: Point) -> "RobotState":
        layout = list(self.layout)
        layout[piece] = layout[piece]._replace(at=at)
        return replace(self, layout=tuple(layout))

    def doubting(self, *doubts: Doubt) -> "RobotState":
        """One doubt is kept for each piece, the widest. The narrow ones are settled first."""
        widest = sorted((*self.doubts, *doubts), key=lambda doubt: len(doubt.path))
        kept = {doubt.piece: doubt for doubt in widest}.values()
        return replace(self, doubts=tuple(sorted(kept, key=lambda doubt: len(doubt.path) > 1)))

    def stopped(self) -> "RobotState":
        return replace(self, fault=self.fault or "stop_pressed")

    def resumed(self) -> "RobotState":
        return replace(self, fault=None, mishaps=0) if self.fault else self


STORED = TypeAdapter(RobotState)
