"""What passes between fetch-move and the controller: orders in, progress out."""

import asyncio
import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from _mpy_shed.time_mp import _TicksMs

    from .motion.lookahead import Waypoint


class Order:
    """Raises ValueError, TypeError or KeyError if the message is not an order."""

    def __init__(self, message: "dict[str, Any]") -> None:
        self.id = int(message["id"])
        self.kind = str(message["kind"])
        self.path: list[Waypoint] = [
            (float(x), float(y), max(0.0, float(rounding))) for x, y, rounding in message["path"]
        ]
        self.resume = message.get("resume") is True


class Mailbox:
    def __init__(self) -> None:
        self.order: Order | None = None  # the next one, until the controller takes it
        self.has_order = asyncio.Event()
        self.has_news = asyncio.Event()
        self.received = 0  # the id of the last order that arrived,
        self.done = 0  # of the last that was carried out,
        self.checked = 0  # and of the last whose piece the sensor then saw
        self.homed = False
        self.fault = ""
        self._news_due_ms: _TicksMs | None = None

    def deliver(self, order: Order) -> None:
        """The server repeats an order until it hears that it arrived; it counts once."""
        if order.id > self.received:
            self.order, self.received = order, order.id
            self._news_due_ms = time.ticks_ms()
            self.has_order.set()

    async def take(self) -> Order:
        while self.order is None:
            await self.has_order.wait()
        order, self.order = self.order, None
        self.has_order.clear()
        return order

    def announce(self, quiet_ms: "int | None") -> None:
        """Have the progress sent now, and say how long there will be no more: None if idle."""
        self._news_due_ms = None if quiet_ms is None else time.ticks_add(time.ticks_ms(), quiet_ms)
        self.has_news.set()

    def quiet_ms(self) -> "int | None":
        due = self._news_due_ms
        return None if due is None else time.ticks_diff(due, time.ticks_ms())
