"""What the controller can do with the carriage, built on the motor and sensing tasks."""

import asyncio
import gc

from . import faults
from .faults import Fault
from .motion.lookahead import distance, plan
from .tasks.motor import FRAME_US
from .timing import wait

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    from .drivers.magnets import Magnet
    from .kinematics.base import Point
    from .mailbox import Mailbox
    from .motion.moves import Moves
    from .motion.trajectory import Trajectory
    from .tasks.limit_switch import LimitSwitches
    from .tasks.motor import Motor

_THERE_MM = 0.3


class Carriage:
    def __init__(
        self,
        moves: "Moves",
        motor: "Motor",
        magnet: "Magnet",
        limits: "LimitSwitches",
        sensing: "Any",  # the task of whichever sensor it has
        mailbox: "Mailbox",
    ) -> None:
        self.moves = moves
        self.motor = motor
        self.magnet = magnet
        self.limits = limits
        self.sensing = sensing
        self._mailbox = mailbox

    def is_at(self, point: "Point") -> bool:
        """Or as near to it as coarse motors can come."""
        counts = self.motor.counts
        steps = self.moves.kinematics.steps(point[0], point[1], counts)
        nearest = all(abs(a - b) < 0.51 for a, b in zip(steps, counts))
        return nearest or distance(self.motor.point(), point) < _THERE_MM

    async def move_magnet(self, up: bool) -> None:
        """Returns while it travels, which is the time to plan in. The next move waits for it."""
        kinematics = self.moves.kinematics
        self.magnet.move(up)
        if kinematics.lift_mm and kinematics.lifted == up:  # follow the tool as it shifts
            point, kinematics.lifted = self.motor.point(), not up
            if self.motor.trusted:
                await self.turn_to(
                    kinematics.steps(point[0], point[1]), self.magnet.settling.left_ms() * 3 // 4
                )

    async def set_magnet(self, up: bool) -> None:
        await self.move_magnet(up)
        gc.collect()
        await self.magnet.settle()

    async def rest_magnet(self) -> None:
        await self.set_magnet(self.magnet.rests_up)

    async def pause(self, length_ms: int) -> None:
        """Keep still, unless a Stop comes."""
        await wait(self._mailbox.has_order, length_ms)
        await self._watch(None)

    async def follow(
        self,
        trajectory: "Trajectory",
        give_up: "Callable[[], bool] | None" = None,
        on_last_frame: "Callable[[], None] | None" = None,
    ) -> None:
        """Return at rest: at the trajectory's end, unless `give_up` says so."""
        self.motor.start(trajectory, self.magnet.settling)
        await asyncio.sleep_ms(0)  # the motor task gets ready
        await self.magnet.settle()
        await self._watch(give_up, on_last_frame)

    async def turn_motors(
        self, direction: "Sequence[float]", length: float, speed: float, frame_us: int
    ) -> None:
        """A move that needs no homing. `direction` is each motor's steps for a unit of length."""
        origin, busiest = self.motor.counts, max(map(abs, direction))
        most, accel, jump = (limit / busiest for limit in self.moves.kinematics.motor_limits)
        gc.collect()
        self.motor.start(
            plan((0, 0), [(length, 0, 0)], lambda *_: (min(speed, most), accel, jump)),
            None,
            lambda x, _y, _near: [count + x * steps for count, steps in zip(origin, direction)],
            frame_us,
        )
        await self._watch(None)

    async def turn_to(self, steps: "Sequence[float]", in_ms: int = 0) -> None:
        """Each motor at a steady rate, whatever path that makes; in about this time if it can."""
        way = [end - count for end, count in zip(steps, self.motor.counts)]
        longest = max(map(abs, way))
        if longest >= 1:
            direction = [each / longest for each in way]
            await self.turn_motors(direction, longest, 1000 * longest / max(1, in_ms), FRAME_US)

    async def scan(
        self, trajectory: "Trajectory", give_up: "Callable[[], bool] | None" = None
    ) -> None:
        """Follow it with the magnet down and the sensor watching, unless `give_up` says so."""
        await self.move_magnet(up=False)
        self.sensing.watch()
        await self.follow(trajectory, give_up)
        await self.sensing.finish()

    async def travel(self, point: "Point", give_up: "Callable[[], bool] | None" = None) -> None:
        if not self.is_at(point):
            await self.scan(self.moves.travel(self.motor.point(), point), give_up)

    async def _watch(
        self,
        give_up: "Callable[[], bool] | None",
        on_last_frame: "Callable[[], None] | None" = None,
    ) -> None:
        motor, mailbox = self.motor, self._mailbox
        while motor.moving:
            if mailbox.stop or self.magnet.heat() > 1 or (give_up and give_up()):
                motor.brake()
            elif on_last_frame and motor.finishing:
                on_last_frame()
            await motor.beat.wait()
        if self.limits.tripped:
            self.limits.tripped = False
            raise Fault(faults.SWITCH_HIT)
        if self.magnet.heat() > 1:
            raise Fault(faults.MAGNET_OVERDUE)
        if mailbox.stop:
            raise Fault(mailbox.stop)
