"""The IR-sensing task reads the sensor at the one moment when it is under the piece.

resting --look()--> approaching --on the mark, or at rest--> reading --> resting
"""

import asyncio

from .state_machine import StateMachine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..drivers.inputs import IrSensor
    from .motor import Motor
    from .state_machine import State


class IrSensing(StateMachine):
    def __init__(self, sensor: "IrSensor", motor: "Motor") -> None:
        self.state = self.resting
        self.saw_piece: bool | None = None  # None until the look has been taken
        self._sensor = sensor
        self._motor = motor
        self._asked = asyncio.Event()
        self._answered = asyncio.Event()

    def look(self) -> None:
        """Look on the mark of the move under way, or else as soon as the carriage is at rest."""
        self.saw_piece = None
        self._answered.clear()
        self._asked.set()

    async def answer(self) -> bool:
        await self._answered.wait()
        return bool(self.saw_piece)

    async def resting(self) -> "State":
        await self._asked.wait()
        self._asked.clear()
        return self.approaching

    async def approaching(self) -> "State":
        while self._motor.moving:
            await self._motor.beat.wait()
            if self._motor.on_mark:
                break
        return self.reading

    async def reading(self) -> "State":
        self.saw_piece = self._sensor.sees_piece()
        self._answered.set()
        return self.resting
