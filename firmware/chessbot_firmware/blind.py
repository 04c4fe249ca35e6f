"""What a machine with no sensor has in place of `IrSensing` and `IrArrival`."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from .carriage import Carriage
    from .kinematics.base import Point
    from .mailbox import Mailbox, Order


class NoSensing:
    """It sees nothing while the carriage moves."""

    async def run(self) -> None:
        pass

    def watch(self) -> None:
        pass

    async def finish(self) -> None:
        pass

    def take_finding(self) -> "Sequence[float]":
        return ()

    def sees_piece(self) -> bool:
        return False


class BlindArrival:
    """A carry that has run to its end counts as checked."""

    def __init__(self, mailbox: "Mailbox", carriage: "Carriage") -> None:
        self.awaited: Order | None = None
        self._mailbox = mailbox
        self._carriage = carriage

    def needs_to_reach(self, order: "Order") -> "Point":
        return order.end()

    def glance(self, order: "Order") -> None:
        self._mailbox.checked, self.awaited = order.id, None

    async def confirm(self, order: "Order") -> None:
        pass

    async def approach(
        self, point: "Point", then_s: float, give_up: "Callable[[], bool] | None" = None
    ) -> bool:
        carriage = self._carriage
        trip = carriage.moves.travel(carriage.motor.point(), point)
        self._mailbox.announce(int(1000 * (trip.seconds + then_s)))
        if not carriage.is_at(point):
            await carriage.scan(trip, give_up)
        return False

    def passed(self, watched: bool) -> "Sequence[float]":
        return ()
