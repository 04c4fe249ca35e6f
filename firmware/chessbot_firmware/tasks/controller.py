"""The controller task carries orders out.

idle --home--> homing --> idle
idle --park--> parking --> idle
idle --scan--> scanning --> lingering --> idle
idle --stroke--> drawing --> lingering --> idle
idle --carry--> fetching --> carrying --> delivered --no order follows--> checking --> idle
                                          delivered --an order follows--> idle
idle --any other order--> servicing --> idle
any fault --> stopped --an order marked "resume"--> idle

Short of a fault, the magnet rises only under a piece's centre or where the server knows there
is none, so it snags nothing. A delivered piece is looked at on the way to the next order, if one
comes in time.
"""

import gc

from .. import faults
from ..faults import Fault
from ..loading import borrow
from ..motion.lookahead import distance
from ..timing import wait
from . import StateMachine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..arrival import IrArrival
    from ..blind import BlindArrival
    from ..carriage import Carriage
    from ..mailbox import Mailbox, Order
    from . import State

_PATIENCE_MS = 150  # for the next order, before looking at the delivered piece on its own
_CHECK_MS = 290  # about how long that takes
_LINGER_MS = 600  # for the next order after a scan or a stroke, before the magnet rests
_SERVICE_MS = 300
_UNTIL_FURTHER_NOTICE_MS = 60_000


class Controller(StateMachine):
    def __init__(
        self, mailbox: "Mailbox", carriage: "Carriage", arrival: "IrArrival | BlindArrival"
    ) -> None:
        self.state = self.idle
        self._mailbox = mailbox
        self._carriage = carriage
        self._arrival = arrival

    async def run(self) -> None:
        while True:
            try:
                await super().run()
            except Fault as fault:
                self._mailbox.fault = fault.code
                self.state = self.stopped

    async def idle(self) -> "State":
        mailbox = self._mailbox
        if not mailbox.has_order.is_set():
            mailbox.announce(None)
            await mailbox.has_order.wait()
        order = mailbox.take()
        if mailbox.stop or order is None:
            raise Fault(mailbox.stop)
        self._order = order
        if not order.path:
            return self.homing if order.kind == "home" else self.servicing
        self._refuse_if_unsafe(order)
        self._carriage.motor.check_drivers()
        states = {"carry": self.fetching, "park": self.parking, "scan": self.scanning}
        return states.get(order.kind, self.drawing)

    async def homing(self) -> "State":
        self._mailbox.homed, self._arrival.awaited = False, None
        self._mailbox.announce(_UNTIL_FURTHER_NOTICE_MS)
        self._carriage.motor.check_drivers()
        if not self._carriage.moves.kinematics.reaches(*self._order.rest):
            raise Fault(faults.OUT_OF_BOUNDS)
        found = await borrow("homing").Homing(self._carriage).run(self._order.rest)
        await self._carriage.rest_magnet()
        self._mailbox.homed = True
        self._mailbox.finish(self._order, found)
        return self.idle

    async def servicing(self) -> "State":
        self._mailbox.announce(_SERVICE_MS)
        try:
            found = await borrow("service").KINDS[self._order.kind](
                self._order.details, self._carriage
            )
        except (KeyError, TypeError, ValueError):
            raise Fault(faults.BAD_ORDER)
        await self._carriage.rest_magnet()
        self._mailbox.homed = self._carriage.limits.armed
        self._mailbox.finish(self._order, found)
        return self.idle

    async def parking(self) -> "State":
        path, spot = self._order.path, self._order.end()
        mailbox, carriage = self._mailbox, self._carriage

        def needed_elsewhere() -> bool:
            order = mailbox.order
            if order is None or not order.path or order.start() == spot:
                return False
            # A player who keeps changing pieces must not keep the magnet down.
            return order.kind != "park" or carriage.magnet.heat() < 0.25

        watched = await self._arrival.approach(self._order.start(), 0, needed_elsewhere)
        passed = self._arrival.passed(watched)
        if len(path) > 1 and not mailbox.order:
            await carriage.scan(
                carriage.moves.sweep(path, self._order.speed_mm_s), needed_elsewhere
            )
            passed = carriage.sensing.take_finding()
        elif not needed_elsewhere():
            await carriage.travel(spot, needed_elsewhere)
        if carriage.is_at(spot) or not mailbox.order:  # coarse steps may never get quite there
            await carriage.rest_magnet()
        if "wait_ms" in self._order.details:
            carriage.sensing.listen(self._order.details["wait_ms"])
        mailbox.finish(self._order, passed)
        return self.idle

    async def scanning(self) -> "State":
        order, carriage = self._order, self._carriage
        sweep = carriage.moves.sweep(order.path, order.speed_mm_s)
        await self._arrival.approach(order.start(), sweep.seconds)
        await carriage.scan(sweep)
        self._mailbox.finish(order, carriage.sensing.take_finding())
        return self.lingering

    async def drawing(self) -> "State":
        order, carriage = self._order, self._carriage
        gc.collect()  # planned among garbage, a stroke would leave the heap in small pieces
        stroke = carriage.moves.stroke(order.path)
        del order.path[1:]  # its numbers lie scattered all over the heap
        await self._arrival.approach(order.start(), stroke.seconds)
        await carriage.move_magnet(up=True)
        await carriage.follow(stroke)
        self._mailbox.finish(order)
        return self.lingering

    async def lingering(self) -> "State":
        mailbox, carriage = self._mailbox, self._carriage
        mailbox.announce(_LINGER_MS)
        if not await self._sent_on(_LINGER_MS) or carriage.magnet.heat() > 0.4:
            await self._arrival.approach(self._order.rest, 0)
            await carriage.rest_magnet()
        return self.idle

    async def fetching(self) -> "State":
        order, carriage = self._order, self._carriage
        at_least_s = distance(order.start(), order.end()) / carriage.moves.tow_speed_mm_s
        watched = await self._arrival.approach(order.start(), at_least_s)
        await carriage.move_magnet(up=True)
        self._passed = self._arrival.passed(watched)
        return self.carrying

    async def carrying(self) -> "State":
        carry = self._carriage.moves.carry(self._order.path)
        self._mailbox.announce(int(1000 * carry.seconds))
        await self._carriage.follow(carry, on_last_frame=self._report_delivery)
        self._report_delivery()  # a carry may be too short to have a frame
        return self.delivered

    async def delivered(self) -> "State":
        carriage, order = self._carriage, self._order
        carriage.magnet.move(up=False)
        self._arrival.glance(order)
        gc.collect()  # while the next order is on its way
        return self.idle if await self._sent_on(_PATIENCE_MS) else self.checking

    async def checking(self) -> "State":
        self._mailbox.announce(_CHECK_MS)
        if self._arrival.awaited:
            await self._arrival.confirm(self._order)
        self._carriage.magnet.rest()
        return self.idle

    async def stopped(self) -> "State":
        mailbox = self._mailbox
        self._carriage.magnet.rest()
        self._arrival.awaited = None
        mailbox.homed = self._carriage.limits.armed and self._carriage.motor.trusted
        mailbox.take()
        mailbox.announce(None)
        await mailbox.has_order.wait()
        return self.idle

    def _report_delivery(self) -> None:
        """Nothing can stop the last frame, so the answer has that long more to come back in."""
        if self._arrival.awaited is not self._order:
            self._arrival.awaited = self._order
            self._mailbox.finish(self._order, self._passed)
            self._mailbox.announce(_PATIENCE_MS + _CHECK_MS)

    async def _sent_on(self, patience_ms: int) -> bool:
        """Whether a stop comes in time, or an order that takes the carriage somewhere else."""
        mailbox = self._mailbox
        await wait(mailbox.has_order, patience_ms)
        return bool(mailbox.stop or (mailbox.order and mailbox.order.path))

    def _refuse_if_unsafe(self, order: "Order") -> None:
        moves, points = self._carriage.moves, [point[:2] for point in order.path]
        if order.kind == "carry" and len(points) > 1:
            points += [moves.magnet_path(order.path)[-1][:2], self._arrival.needs_to_reach(order)]
        elif order.kind in ("scan", "stroke"):
            points.append(order.rest)
        elif order.kind != "park":
            raise Fault(faults.BAD_ORDER)
        if not self._mailbox.homed:
            raise Fault(faults.NOT_HOMED)
        if not all(moves.kinematics.reaches(x, y) for x, y in points):
            raise Fault(faults.OUT_OF_BOUNDS)
