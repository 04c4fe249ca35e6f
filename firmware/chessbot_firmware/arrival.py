"""Confirms with the IR sensor that a carried piece has arrived, or raises a fault.

The sensor is beside the magnet, so the carriage has to move to look. That costs least on the way
to its next order.
"""

from . import faults
from .faults import Fault
from .motion.lookahead import distance

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from .carriage import Carriage
    from .kinematics.base import Point
    from .mailbox import Mailbox, Order

_RIMS_REPORTED = 10
_NO_BASE_SO_WIDE_MM = 110


class IrArrival:
    def __init__(self, mailbox: "Mailbox", carriage: "Carriage") -> None:
        self.awaited: Order | None = None  # the sensor has yet to see this order's piece
        self._mailbox = mailbox
        self._carriage = carriage

    def needs_to_reach(self, order: "Order") -> "Point":
        moves = self._carriage.moves
        if "drop" in order.details:
            return order.end()
        return moves.lookout(moves.look(order.path[-1:], order.base_mm))

    def glance(self, order: "Order") -> None:
        """At the end of a carry, the sensor may find the piece lying behind the magnet."""
        carriage = self._carriage
        if "drop" in order.details:  # it has fallen into the bin
            self._mailbox.checked, self.awaited = order.id, None
            return
        look = carriage.moves.look(order.path, order.base_mm)
        if look.covers_a_decoy and carriage.sensing.sees_piece():
            raise Fault(faults.PIECE_MISSING)

    async def confirm(self, order: "Order") -> None:
        """Go and look, and come back under the piece."""
        carriage, moves = self._carriage, self._carriage.moves
        await carriage.travel(moves.lookout(moves.look(order.path, order.base_mm)))
        seen = carriage.sensing.sees_piece()
        await carriage.travel(order.end())
        if not seen:
            raise Fault(faults.PIECE_MISSING)
        self._mailbox.checked, self.awaited = order.id, None

    async def approach(
        self, point: "Point", then_s: float, give_up: "Callable[[], bool] | None" = None
    ) -> bool:
        """Travel there, confirming the last delivery on the way. The order takes `then_s` more.

        Returns whether the sensor watched the whole way, in one move.
        """
        carriage, awaited, sensing = self._carriage, self.awaited, self._carriage.sensing
        here = carriage.motor.point()
        if awaited:
            trip = carriage.moves.depart(here, awaited.path, point, awaited.base_mm)
        else:
            trip = carriage.moves.travel(here, point)
        self._mailbox.announce(int(1000 * (trip.seconds + then_s)))
        if awaited:
            await carriage.scan(
                trip,  # it ends early if there is no piece on its mark
                lambda: (
                    sensing.saw_piece is False or bool(sensing.saw_piece and give_up and give_up())
                ),
            )
            if sensing.sees_piece() if sensing.saw_piece is None else sensing.saw_piece:
                self._mailbox.checked, self.awaited = awaited.id, None
                carriage.moves.sight.note_look(missed=False)
            else:
                await self.confirm(awaited)
                carriage.moves.sight.note_look(missed=True)
                await carriage.travel(point, give_up)
                return False
        elif carriage.is_at(point):
            return False
        else:
            await carriage.scan(trip, give_up)
        covered_all_the_way = sensing.began_covered and not sensing.edges
        if covered_all_the_way and distance(here, carriage.motor.point()) > _NO_BASE_SO_WIDE_MM:
            raise Fault(faults.SENSOR_BLINDED)
        return True

    def passed(self, watched: bool) -> "Sequence[float]":
        """The first rims of an approach, by which the server notices a slipped belt."""
        return self._carriage.sensing.take_finding(_RIMS_REPORTED) if watched else []
