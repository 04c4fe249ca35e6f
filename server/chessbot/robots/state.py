"""What the server keeps about a robot, and how a report changes it. This is a stored format."""

from dataclasses import dataclass, replace

from pydantic import TypeAdapter

from chessbot.planning import Carry, Layout
from chessbot.planning.layout import Waypoint
from chessbot.profile import Point
from chessbot.robots.protocol import Order, OrderKind, Report

_BEFORE_ANY_MOTION = {"piece_missing", "out_of_bounds", "not_homed", "bad_order"}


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
class Unchecked:
    """A piece that the sensor has yet to see where the layout has it."""

    piece: int
    by_order: int | None  # the order after which the robot will look; None if it needs one


@dataclass(frozen=True)
class RobotState:
    layout: Layout
    target: Target | None = None
    boot: int = 0
    homed: bool = False
    carriage: Point = (0.0, 0.0)  # where the last order ends
    order: Order | None = None  # sent, and not yet reported done
    order_piece: int | None = None
    last_id: int = 0
    unchecked: Unchecked | None = None
    fault: str | None = None
    resume_id: int = 0  # the first order after the last Resume
    pickup: Pickup | None = None

    @property
    def at_work(self) -> bool:
        """Whether a new order must wait. Only parking may be overtaken."""
        return self.order is not None and self.order.kind != "park"

    @property
    def settled(self) -> bool:
        """Whether the robot has confirmed that the pieces are where the layout has them."""
        return self.homed and not (self.at_work or self.unchecked or self.fault)

    def ordered(
        self, kind: OrderKind, path: tuple[Waypoint, ...] = (), piece: int | None = None
    ) -> "RobotState":
        number = self.last_id + 1
        return replace(
            self,
            order=Order(id=number, kind=kind, path=path, resume=number == self.resume_id),
            order_piece=piece,
            last_id=number,
            carriage=path[-1][:2] if path else (0.0, 0.0),
        )

    def resumed(self) -> "RobotState":
        return replace(self, fault=None, resume_id=self.last_id + 1) if self.fault else self

    def after(self, report: Report) -> "RobotState":
        state = self
        if report.boot != state.boot:
            state = replace(state._interrupted(), boot=report.boot)
        if state.order and report.done >= state.order.id:
            state = state._completed()
        looked_at = state.unchecked and state.unchecked.by_order
        if looked_at and report.checked >= looked_at:
            state = replace(state, unchecked=None)
        if report.fault and not state.fault and report.received >= state.resume_id:
            if report.fault in _BEFORE_ANY_MOTION:
                state = replace(state, order=None)
            state = replace(state._interrupted(), fault=report.fault)
        return replace(state, homed=report.homed, last_id=max(state.last_id, report.received))

    def _completed(self) -> "RobotState":
        order, piece = self.order, self.order_piece
        if order is None or piece is None:
            return replace(self, order=None)
        layout = Carry(piece, order.path).applied_to(self.layout)
        return replace(self, order=None, layout=layout, unchecked=Unchecked(piece, order.id))

    def _interrupted(self) -> "RobotState":
        """Suppose that the order was carried out, and have the sensor say whether it was."""
        state = self._completed()
        return replace(state, unchecked=state.unchecked and Unchecked(state.unchecked.piece, None))


STORED = TypeAdapter(RobotState)
