"""One simulated robot: the firmware on its chip, wired to a world and a network."""

import logging
from dataclasses import dataclass, field
from pathlib import Path

from .chip import WIDTH_FACTOR, Chip, ChipError, Runtime
from .flash import WIFI
from .lan import DELAY_US, Connect, Lan
from .timeline import Timeline
from .world import World

_RESTING_US = 1_000_000

log = logging.getLogger(__name__)


@dataclass
class Heap:
    """What garbage collections found. Sizes are known only on MicroPython, and are an ESP32's."""

    fakes_bytes: int = 0
    live_bytes: list[int] = field(default_factory=list)
    forced_while_moving: int = 0


class SimulatedRobot:
    def __init__(
        self,
        world: World,
        flash: Path,
        connect: Connect,
        *,
        runtime: Runtime = "cpython",
        speed: float = 1.0,
        seed: int = 0,
    ) -> None:
        self.world = world
        self.timeline = Timeline(speed)
        self.heap = Heap()
        self._flash = flash
        self._lan = Lan(self.timeline, connect)
        self._runtime = runtime
        self._speed = speed
        self._seed = seed

    async def run(self) -> None:
        """Run until cancelled. Raises ChipError if the firmware crashes."""
        chip = Chip(self._flash, self._runtime, {"seed": self._seed, "wifi": WIFI})
        try:
            await self._serve(chip)
        finally:
            chip.power_off()
            await self._lan.unplug()

    async def _serve(self, chip: Chip) -> None:
        world, lan = self.world, self._lan
        while True:
            kind, at_us, *details = chip.receive()
            match kind:
                case "train":
                    world.train(at_us, *details)
                case "output":
                    world.output(at_us, *details)
                case "input":
                    chip.answer(world.input(at_us, *details))
                case "idle":
                    self.timeline.allow(at_us, details[0] + DELAY_US, self._speed_at(at_us))
                    chip.answer(await lan.wait(details[0]))
                case "connect":
                    lan.open(at_us, *details)
                case "send":
                    lan.send(at_us, *details)
                case "close":
                    lan.close(at_us, *details)
                case "flash":
                    world.touch_flash(at_us, *details)
                case "heap":
                    self.heap.fakes_bytes = details[0]
                case "collected":
                    self._collected(at_us, *details)
                case "print":
                    log.info("%s", details[0])
                case "crashed":
                    raise ChipError(f"The firmware crashed.\n{details[0]}")

    def _speed_at(self, at_us: int) -> float:
        """A robot at rest is waiting for the server, whose time no speed-up can hurry."""
        resting = at_us > self.world.busy_until_us + _RESTING_US and self.world.busy_until_us
        return min(self._speed, 1.0) if resting else self._speed

    def _collected(self, at_us: int, forced: bool, used_bytes: int) -> None:
        if forced:
            self.heap.forced_while_moving += at_us < self.world.busy_until_us
        elif used_bytes:
            self.heap.live_bytes.append(round((used_bytes - self.heap.fakes_bytes) / WIDTH_FACTOR))
