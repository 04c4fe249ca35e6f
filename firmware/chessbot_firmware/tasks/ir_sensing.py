"""The IR-sensing task reads the sensor: at one moment, or all along a move.

resting --look()--> approaching --on the mark, or at rest--> reading --> resting
resting --trace()--> tracing --the move ends--> resting
"""

import asyncio
import time

from ..motion.lookahead import distance
from ..timing import us_until
from .state_machine import StateMachine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..drivers.inputs import IrSensor
    from .motor import Motor
    from .state_machine import State

_SAMPLE_US = 1_000
_HANDOVER_US = 1_500  # sampling stops this long before the motor task is needed
_MOST_EDGES = 60


class IrSensing(StateMachine):
    def __init__(self, sensor: "IrSensor", motor: "Motor") -> None:
        self.state = self.resting
        self.saw_piece: bool | None = None  # None until the look has been taken
        self.edges: list[tuple[float, float, float]] = []  # x, y and how blurred
        self.sensor = sensor
        self._motor = motor
        self._asked = asyncio.Event()
        self._answered = asyncio.Event()

    def look(self) -> None:
        """Look on the mark of the move under way, or else as soon as the carriage is at rest."""
        self._ask(self.approaching)

    def trace(self) -> None:
        """Look now, and then note where the reading changes until the move ends."""
        self._ask(self.tracing)

    async def answer(self) -> bool:
        await self._answered.wait()
        return bool(self.saw_piece)

    def _ask(self, state: "State") -> None:
        self.saw_piece, self._wanted = None, state
        self._answered.clear()
        self._asked.set()

    async def resting(self) -> "State":
        await self._asked.wait()
        self._asked.clear()
        return self._wanted

    async def approaching(self) -> "State":
        while self._motor.moving:
            await self._motor.beat.wait()
            if self._motor.on_mark:
                break
        return self.reading

    async def reading(self) -> "State":
        self.saw_piece = self.sensor.sees_piece()
        self._answered.set()
        return self.resting

    async def tracing(self) -> "State":
        motor, sensor = self._motor, self.sensor
        self.saw_piece = covered = sensor.sees_piece()
        self.edges, before = [], time.ticks_us()
        while motor.moving:
            await motor.beat.wait()
            for _ in range(3):  # the next frame is built, and the network has its turn
                await asyncio.sleep_ms(0)
            while True:
                now = time.ticks_us()
                if sensor.glance() != covered and sensor.sees_piece() != covered:
                    covered = not covered
                    self._note_edge(motor.point_at(before), motor.point_at(now))
                before = now
                if us_until(motor.frame_ends_us) < _SAMPLE_US + _HANDOVER_US:
                    break
                time.sleep_us(_SAMPLE_US)
        self._answered.set()
        return self.resting

    def _note_edge(self, a: "tuple[float, float]", b: "tuple[float, float]") -> None:
        if len(self.edges) < _MOST_EDGES:
            self.edges.append(((a[0] + b[0]) / 2, (a[1] + b[1]) / 2, distance(a, b) / 2))
