"""Confirms with a square's switch that a carried piece has arrived, or raises a fault.

The carriage's own magnet can close the switch above it, so that is read only from as far away as
the order's `rest`. The way to the next order usually leads far enough.
"""

from . import faults
from .blind import BlindArrival
from .faults import Fault
from .motion.lookahead import distance

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from .kinematics.base import Point
    from .mailbox import Order

_NEARLY = 0.95


class MatrixArrival(BlindArrival):
    def needs_to_reach(self, order: "Order") -> "Point":
        if order.details.get("switch", 0) not in range(64):
            raise Fault(faults.BAD_ORDER)
        return order.rest

    def glance(self, order: "Order") -> None:
        if "switch" not in order.details:  # it does not end on a square that can be sensed
            super().glance(order)

    async def confirm(self, order: "Order") -> None:
        """Step aside. A magnet that is about to rise comes back under the piece."""
        carriage = self._carriage
        await carriage.travel(order.rest)
        seen = carriage.sensing.matrix.is_closed(order.details["switch"])
        if carriage.magnet.rests_up:
            await carriage.travel(order.end())
        self._judge(order, seen)

    async def approach(
        self, point: "Point", then_s: float, give_up: "Callable[[], bool] | None" = None
    ) -> bool:
        if self.awaited and not _is_clear(self.awaited, point):
            await self.confirm(self.awaited)
        await super().approach(point, then_s, give_up)
        order, carriage = self.awaited, self._carriage
        if order and _is_clear(order, carriage.motor.point()):
            self._judge(order, carriage.sensing.matrix.is_closed(order.details["switch"]))
        elif order and carriage.is_at(point):  # it has stopped a step short of being clear
            await self.confirm(order)
            await carriage.travel(point)
        return False

    def _judge(self, order: "Order", seen: bool) -> None:
        if not seen:
            raise Fault(faults.PIECE_MISSING)
        self._mailbox.checked, self.awaited = order.id, None


def _is_clear(order: "Order", point: "Point") -> bool:
    return distance(order.end(), point) >= _NEARLY * distance(order.end(), order.rest)
