"""Injects faults into a rig. One seed decides which and when, so any failure can be replayed."""

import asyncio
import math
import random
from collections import Counter
from collections.abc import Sequence
from typing import get_args

from chessbot.harness.rig import ROBOT, Rig
from chessbot.profile import Machine
from chessbot_simulator.lan import Fate, Mishap

KINDS = ("power", "network", "server", "drops", "steps")

_SHARE_OF_MOVES = 0.2
_A_MOVE_S = 4.0
_MOST_SKIP_MM = 1.0
_GLANCE_S = 0.1


def noticeable(machine: Machine) -> tuple[str, ...]:
    """The kinds of fault that this machine's sensor can notice."""
    sensor = machine.sensor
    unnoticed = {"steps": not sensor.measures, "drops": not sensor.sees_squares}
    return tuple(kind for kind in KINDS if not unnoticed.get(kind))


class FaultInjector:
    """Each kind of fault is the method of its name, which returns once the fault has struck."""

    def __init__(self, rig: Rig, machine: Machine, kinds: Sequence[str], seed: int) -> None:
        self.injected: Counter[str] = Counter()
        self._rig = rig
        self._kinds = kinds
        self._rng = random.Random(f"faults {seed}")
        self._under_way: set[asyncio.Task[None]] = set()
        self._one_at_a_time = {kind: asyncio.Lock() for kind in kinds}
        self._unnoticed_cuts = 0
        # A sensor that checks only some carries has pieces dropped only on those.
        sensor = machine.sensor
        self._has_blind_spots = sensor.watches or (sensor.measures and machine.bin is not None)
        # One belt is loose, and always gives the same way, so that its skips add up.
        self._loose_belt = self._rng.randrange(len(rig.world.motors))
        self._skip_sign = self._rng.choice((-1, 1))

    @property
    def robot_is_dark(self) -> bool:
        """Whether the power has failed, and the server does not know it yet."""
        return self._unnoticed_cuts > 0

    async def before_a_move(self) -> None:
        """Maybe think for a while, so that faults strike a robot at rest as well."""
        if not self._kinds:
            return
        if self._rng.random() < _SHARE_OF_MOVES:
            kind, delay_s = self._rng.choice(self._kinds), self._rng.uniform(0, _A_MOVE_S)
            task = asyncio.create_task(self._inject(kind, delay_s))
            self._under_way.add(task)
        if self._rng.random() < 0.3:
            await asyncio.sleep(self._rng.uniform(0, _A_MOVE_S))

    async def end(self) -> None:
        """A fault that has not struck yet never will."""
        for task in self._under_way:
            task.cancel()
        for outcome in await asyncio.gather(*self._under_way, return_exceptions=True):
            if isinstance(outcome, Exception):
                raise outcome

    async def power(self) -> None:
        self._unnoticed_cuts += 1
        await self._rig.server.running.wait()
        boot = (await self._rig.fleet.get(ROBOT)).link.boot
        self._rig.simulator.cut_power(self._rng.uniform(0.1, 20))
        self.injected["power"] += 1
        while await self._rig.server.running.wait():
            if (await self._rig.fleet.get(ROBOT)).link.boot != boot:
                break
            await asyncio.sleep(1)
        self._unnoticed_cuts -= 1
        self._rig.wake()

    async def network(self) -> None:
        rng, lan = self._rng, self._rig.simulator.lan
        self.injected["network"] += 1
        if rng.random() < 0.15:
            await lan.lose_wifi(rng.uniform(5, 300))
        else:
            fate, delay_s = rng.choice(get_args(Fate)), rng.uniform(0.2, 12)
            lan.mishaps.append(Mishap(rng.choice(("request", "reply")), fate, delay_s))

    async def server(self) -> None:
        server = self._rig.server
        await (server.kill_before_an_answer() if self._rng.random() < 0.6 else server.kill())
        self.injected["server"] += 1
        await asyncio.sleep(self._rng.uniform(0.5, 20))
        await server.start()

    async def drops(self) -> None:
        pieces, left_mm = self._rig.world.pieces, self._rng.uniform(0, 200)
        while left_mm < math.inf:
            is_armed = not self._has_blind_spots or await self._carry_will_be_checked()
            pieces.drop_after_mm = left_mm if is_armed else math.inf
            await asyncio.sleep(_GLANCE_S / 4 if self._has_blind_spots else _GLANCE_S)
            left_mm = pieces.drop_after_mm if is_armed else left_mm
        self.injected["drops"] += 1

    async def steps(self) -> None:
        world, rng = self._rig.world, self._rng
        while world.busy_until_us <= max(world.now_us, self._rig.simulator.timeline.now_us()):
            await asyncio.sleep(_GLANCE_S)
        skip_mm = self._skip_sign * rng.uniform(0.5, 1) * _MOST_SKIP_MM
        world.slip(self._loose_belt, round(skip_mm / world.mechanism.resolution_mm))
        self.injected["steps"] += 1

    async def _carry_will_be_checked(self) -> bool:
        if not self._rig.server.running.is_set():
            return False
        job = (await self._rig.fleet.get(ROBOT)).link.job
        if job is None or job.order.drop:
            return False
        return job.order.switch is not None or job.order.base_mm is not None

    async def _inject(self, kind: str, delay_s: float) -> None:
        await asyncio.sleep(delay_s)
        async with self._one_at_a_time[kind]:
            await getattr(self, kind)()
