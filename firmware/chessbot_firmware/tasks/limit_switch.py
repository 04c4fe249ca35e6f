"""The limit-switch task brakes the carriage when a switch closes.

unarmed --seek()--> seeking --a switch closes, or the move ends--> unarmed
unarmed --homed--> guarding --a switch closes: the position is lost--> unarmed
"""

from . import StateMachine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..drivers.inputs import Switch
    from . import State
    from .motor import Motor


class LimitSwitches(StateMachine):
    def __init__(self, switches: "Sequence[Switch]", motor: "Motor", guards: bool) -> None:
        """`guards` is false where the joints turn without end, and so pass their switches."""
        self._guards = guards
        self.state = self.unarmed
        self.switches = switches
        self.armed = False  # whether it is homed, so that a closed switch is a fault
        self.tripped = False
        self.closed_at: list[int] | None = None  # the motors' counts when a seek succeeded
        self._sought: Sequence[int] = ()
        self._motor = motor

    def seek(self, indices: "Sequence[int]") -> None:
        """Have the next move end at whichever of these switches closes first."""
        self._sought, self.closed_at = indices, None

    async def unarmed(self) -> "State":
        await self._motor.beat.wait()
        if self._sought:
            return self.seeking
        return self.guarding if self.armed and self._guards else self.unarmed

    async def seeking(self) -> "State":
        while not any(self.switches[index].closed() for index in self._sought):
            if not self._motor.moving:
                break
            await self._motor.beat.wait()
        else:
            self.closed_at = self._motor.counts
            self._motor.brake()
        self._sought = ()
        return self.unarmed

    async def guarding(self) -> "State":
        while self.armed:
            for switch in self.switches:
                if switch.closed():
                    self.armed, self.tripped = False, True
                    self._motor.brake()
            await self._motor.beat.wait()
        return self.seeking if self._sought else self.unarmed
