"""The controller task carries orders out.

idle --home--> homing --> idle
idle --park--> parking --> idle
idle --check--> checking --> idle
idle --carry--> fetching --> carrying --> delivered --no order follows--> checking
                                          delivered --an order follows--> idle
any fault --> stopped --an order marked "resume"--> idle

The magnet rises only under the centre of a square or slot, or at home, where it can snag
nothing. A delivered piece is looked at on the way to the next order, if one comes in time.
"""

from .. import faults
from ..faults import Fault
from ..homing import Homing
from ..timing import wait
from .state_machine import StateMachine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from ..carriage import Carriage
    from ..kinematics.base import Point
    from ..mailbox import Mailbox, Order
    from .state_machine import State

_PATIENCE_MS = 150  # for the next order, before looking at the delivered piece on its own
_CHECK_MS = 290  # about how long that takes
_UNTIL_FURTHER_NOTICE_MS = 60_000


class Controller(StateMachine):
    def __init__(self, mailbox: "Mailbox", carriage: "Carriage") -> None:
        self.state = self.idle
        self._mailbox = mailbox
        self._carriage = carriage
        self._unchecked: Order | None = None  # the sensor has yet to see this order's piece

    async def run(self) -> None:
        while True:
            try:
                await super().run()
            except Fault as fault:
                self._mailbox.fault = fault.code
                self.state = self.stopped

    async def idle(self) -> "State":
        if self._mailbox.order is None:
            self._mailbox.announce(None)
        order = self._order = await self._mailbox.take()
        if order.kind == "home":
            return self.homing
        self._refuse_if_unsafe(order)
        if order.kind == "check":
            self._unchecked = order
            return self.checking
        return self.fetching if order.kind == "carry" else self.parking

    async def homing(self) -> "State":
        self._mailbox.homed, self._unchecked = False, None
        self._mailbox.announce(_UNTIL_FURTHER_NOTICE_MS)
        await Homing(self._carriage).run()
        await self._carriage.set_magnet(up=True)
        self._mailbox.homed, self._mailbox.done = True, self._order.id
        return self.idle

    async def parking(self) -> "State":
        spot, mailbox = _start(self._order), self._mailbox

        def needed_elsewhere() -> bool:
            order = mailbox.order
            if order is None or (order.path and _start(order) == spot):
                return False
            # A player who keeps changing pieces must not keep the magnet down.
            return order.kind != "park" or self._carriage.magnet.heat() < 0.25

        await self._approach(spot, 0, needed_elsewhere)
        if self._carriage.is_at(spot):
            await self._carriage.set_magnet(up=True)
        mailbox.done = self._order.id
        return self.idle

    async def fetching(self) -> "State":
        self._carry = self._carriage.moves.carry(self._order.path)
        await self._approach(_start(self._order), self._carry.seconds)
        await self._carriage.set_magnet(up=True)
        return self.carrying

    async def carrying(self) -> "State":
        self._mailbox.announce(int(1000 * self._carry.seconds))
        await self._carriage.follow(self._carry)
        self._carriage.magnet.move(up=False)
        self._mailbox.done, self._unchecked = self._order.id, self._order
        return self.delivered

    async def delivered(self) -> "State":
        self._mailbox.announce(_PATIENCE_MS + _CHECK_MS)
        return self.idle if await wait(self._mailbox.has_order, _PATIENCE_MS) else self.checking

    async def checking(self) -> "State":
        self._mailbox.announce(_CHECK_MS)
        await self._check_at_rest()
        self._carriage.magnet.move(up=True)
        self._mailbox.done = self._order.id
        return self.idle

    async def stopped(self) -> "State":
        mailbox = self._mailbox
        self._carriage.magnet.switch_off()
        self._unchecked = None
        mailbox.homed = self._carriage.limits.armed
        while not (mailbox.order and mailbox.order.resume):
            if mailbox.order:
                await mailbox.take()
            mailbox.announce(None)
            await mailbox.has_order.wait()
        mailbox.fault = ""
        return self.idle

    def _refuse_if_unsafe(self, order: "Order") -> None:
        moves, points = self._carriage.moves, order.path
        if order.kind == "carry" and len(points) > 1:
            points = points + moves.magnet_path(points)[-1:]
        elif order.kind not in ("park", "check") or len(points) != 1:
            raise Fault(faults.BAD_ORDER)
        if not self._mailbox.homed:
            raise Fault(faults.NOT_HOMED)
        if order.kind != "park":
            x, y = moves.lookout(_end(order), _end(order))
            points = points + [(x, y, 0)]
        if not all(moves.kinematics.reaches(x, y) for x, y, _ in points):
            raise Fault(faults.OUT_OF_BOUNDS)

    async def _approach(
        self, point: "Point", then_s: float, give_up: "Callable[[], bool] | None" = None
    ) -> None:
        """Travel there, checking the last delivery on the way. The order takes `then_s` more."""
        carriage, unchecked = self._carriage, self._unchecked
        here = carriage.motor.point()
        if unchecked:
            trip = carriage.moves.depart(here, _end(unchecked), point)
        else:
            trip = carriage.moves.travel(here, point)
        self._mailbox.announce(int(1000 * (trip.seconds + then_s)))
        if unchecked:
            if await carriage.look_in_passing(trip, give_up):
                self._mailbox.checked, self._unchecked = unchecked.id, None
                return
            await self._check_at_rest()
        await carriage.travel(point, give_up)

    async def _check_at_rest(self) -> None:
        order = self._unchecked
        assert order
        seen = await self._carriage.look_at(_end(order))
        await self._carriage.travel(_end(order))
        if not seen:
            raise Fault(faults.PIECE_MISSING)
        self._mailbox.checked, self._unchecked = order.id, None


def _start(order: "Order") -> "Point":
    return order.path[0][:2]


def _end(order: "Order") -> "Point":
    return order.path[-1][:2]
