"""Where the carriage is, and how far that can be trusted."""

from dataclasses import dataclass, field, replace

from chessbot.profile import Point


@dataclass(frozen=True)
class Sighting:
    """How far from its place a piece seemed to stand, in the one direction that was measured."""

    place: Point
    direction: Point
    off_mm: float
    error_mm: float


@dataclass(frozen=True)
class Drift:
    """What is known of slipping belts. `robots.drift` says what follows from it."""

    carries: int = 0  # since it last passed a piece that has long stood still
    suspicious: bool = False  # pieces seem out of place, so it must check that it is not out itself
    wary: int = 0  # how many more carries must go well before a belt that slipped is trusted again
    false_alarms: int = 0  # homings in a row that found nothing wrong
    sightings: tuple[Sighting, ...] = ()  # the latest

    @property
    def tolerance(self) -> float:
        """Rises from 1 on a machine that is rougher than it is taken for."""
        return 1 + self.false_alarms / 2


@dataclass(frozen=True)
class Carriage:
    at: Point = (0.0, 0.0)  # where the last order ends
    homed: bool = False
    cut_off: bool = False  # the magnet rose when the power failed, and homing will tell where
    stays: bool = False  # where the operator has jogged it, until there is something to carry
    drift: Drift = field(default_factory=Drift)

    def lost(self) -> "Carriage":
        return replace(self, homed=False)

    def suspicious(self) -> "Carriage":
        return replace(self, drift=replace(self.drift, suspicious=True))

    def reassured(self) -> "Carriage":
        return replace(self, drift=replace(self.drift, carries=0, suspicious=False, sightings=()))
