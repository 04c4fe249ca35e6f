"""The pieces on the glass, and what a raised magnet does to them."""

import math
import random
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from .faults import Fault
from .stepper import Floats

_KINDS = {"k": "king", "q": "queen", "r": "rook", "b": "bishop", "n": "knight", "p": "pawn"}
_RIM_ERROR_MM = 0.5  # either way: felt, chamfers and colour move where the sensor finds a rim
_BIN_MM = 4.0  # a piece whose centre comes this near to the bin's falls


class Piece(NamedTuple):
    symbol: str
    x: float
    y: float


class Pieces:
    def __init__(
        self, profile: dict[str, Any], pieces: list[Piece], faults: list[Fault], seed: int
    ) -> None:
        self.symbols: list[str] = []
        self.points = np.empty((0, 2))
        self._radii_mm = np.empty(0)
        self._rim_errors_mm = np.empty(0)
        self._rng = random.Random(f"rims {seed}")
        self.held: int | None = None
        self.drop_after_mm = math.inf
        """How much further the magnet will tow pieces before it lets one go."""
        self._loose: int | None = None  # let go, but still within the magnet's pull
        self.closest_gap_mm = math.inf
        self.rested_us = 0.0  # when a piece last moved
        self._bases_mm: dict[str, float] = profile["pieces"].get("bases_mm") or dict.fromkeys(
            _KINDS.values(), profile["pieces"]["base_mm"]
        )
        self._min_gap_mm: float = profile["pieces"]["min_gap_mm"]
        self._lag_mm: float = profile["pieces"]["lag_mm"]
        self._pull_mm: float = profile["magnet"]["pull_mm"]
        self._max_snap_mm: float = profile["magnet"]["max_snap_mm"]
        self._faults = faults
        storage = profile.get("storage", {})
        self._bin = np.array([storage["bin_mm"]]) if storage.get("overflow") == "bin" else None
        self.off_table: list[str] = []
        """Those that have fallen into the bin. A hand may add to them, and take from them."""
        self.handled = 0
        """How often a piece has been put down or taken away."""
        self.on_hand: Callable[[tuple[float, float], bool], None] = lambda point, put: None
        for piece in pieces:
            self.put(piece)

    def radius_mm(self, symbol: str) -> float:
        return self._bases_mm[_KINDS[symbol.lower()]] / 2

    def all(self) -> list[Piece]:
        points = self.points.tolist()
        return [Piece(symbol, x, y) for symbol, (x, y) in zip(self.symbols, points, strict=True)]

    def nearest_mm(self, point: tuple[float, float]) -> float:
        return float(np.hypot(*(self.points - point).T).min(initial=math.inf))

    def gap_mm(self, piece: Piece) -> float:
        """How near to another this piece would be, rim to rim."""
        gaps = np.hypot(*(self.points - piece[1:]).T) - self._radii_mm
        return float(gaps.min(initial=math.inf)) - self.radius_mm(piece.symbol)

    def beyond_rims_mm(self, track: Floats) -> Floats:
        """How far each point is outside each rim as the sensor finds it. A row for each point."""
        return _distances(track, self.points) - (self._radii_mm + self._rim_errors_mm)

    def take_away(self, index: int) -> None:
        self.on_hand(tuple(self.points[index]), False)
        self.handled += 1
        self.held = self._loose = None
        del self.symbols[index]
        self.points = np.delete(self.points, index, axis=0)
        self._radii_mm = np.delete(self._radii_mm, index)
        self._rim_errors_mm = np.delete(self._rim_errors_mm, index)

    def put(self, piece: Piece) -> None:
        self.on_hand(piece[1:], True)
        self.handled += 1
        self.held = None
        self.symbols.append(piece.symbol)
        self.points = np.vstack([self.points, piece[1:]])
        self._radii_mm = np.append(self._radii_mm, self.radius_mm(piece.symbol))
        error_mm = self._rng.uniform(-_RIM_ERROR_MM, _RIM_ERROR_MM)
        self._rim_errors_mm = np.append(self._rim_errors_mm, error_mm)

    def drag(self, times_us: Floats, magnet: Floats) -> None:
        """The raised magnet passes through these points at these times."""
        if self._loose is not None:
            beyond = _distances(magnet, self.points[[self._loose]])[:, 0] >= self._pull_mm
            if not beyond.any():
                return
            self._loose, times_us, magnet = None, times_us[beyond], magnet[beyond]
        if self.held is None:
            first = self._catch(times_us, magnet)
            times_us, magnet = times_us[first:], magnet[first:]
        if self.held is None:
            return
        count = self._towed_count(magnet)
        trail = self._trail(self.points[self.held], magnet[:count])
        self._slide(self.held, times_us[:count], trail)
        if self._bin is not None and _distances(trail, self._bin).min() < _BIN_MM:
            self.points[self.held] = self._bin[0]
            self.off_table.append(self.symbols[self.held])
            self.take_away(self.held)
        elif count < len(magnet):
            self._loose, self.held = self.held, None
            self.drag(times_us[count:], magnet[count:])

    def recover(self, at_us: float, magnet: Floats) -> None:
        """The magnet has come to rest, and takes back a piece that it has not yet left behind."""
        if self._loose is not None:
            self._loose = None
            self.snap(at_us, magnet, excused=True)

    def snap(self, at_us: float, magnet: Floats, excused: bool = False) -> None:
        """A piece within the magnet's pull slides until it is centred or meets a neighbour."""
        distances = _distances(magnet[None], self.points)[0]
        if distances.min(initial=math.inf) >= self._pull_mm:
            return
        held = self.held = int(distances.argmin())
        if distances[held] > self._max_snap_mm and not excused:
            what = f"the magnet pulls {self._name(held)} by {distances[held]:.1f} mm"
            self._faults.append(Fault("snag", at_us, what))
        slide = np.linspace(self.points[held], magnet, 50 if distances[held] > 0.5 else 2)
        apart = _distances(slide, np.delete(self.points, held, axis=0))
        least_mm = np.delete(self._radii_mm, held) + self._radii_mm[held] + self._min_gap_mm + 0.1
        meets = (apart < np.minimum(apart[0], least_mm)).any(axis=1)
        self.points[held] = slide[meets.argmax() - 1]

    def _towed_count(self, magnet: Floats) -> int:
        """Through how many of these points the piece follows."""
        if self.drop_after_mm == math.inf:
            return len(magnet)
        towed_mm = np.r_[0, np.hypot(*np.diff(magnet, axis=0).T).cumsum()]
        count = int(np.searchsorted(towed_mm, self.drop_after_mm, side="right"))
        self.drop_after_mm = math.inf if count < len(magnet) else self.drop_after_mm - towed_mm[-1]
        return count

    def _catch(self, times_us: Floats, magnet: Floats) -> int:
        first = int((_distances(magnet, self.points) < self._pull_mm).any(axis=1).argmax())
        self.snap(times_us[first], magnet[first])
        return first

    def _trail(self, start: Floats, magnet: Floats) -> Floats:
        """A piece follows the magnet as if on a string of the lag's length."""
        if not self._lag_mm:
            return magnet
        (x, y), trail = start.tolist(), []
        for to_x, to_y in magnet.tolist():
            taut = 1 - self._lag_mm / max(math.hypot(to_x - x, to_y - y), self._lag_mm)
            x, y = x + (to_x - x) * taut, y + (to_y - y) * taut
            trail.append((x, y))
        return np.array(trail)

    def _slide(self, index: int, times_us: Floats, trail: Floats) -> None:
        margin_mm = 4 * self._radii_mm.max()
        near = np.flatnonzero(
            (self.points > trail.min(axis=0) - margin_mm).all(axis=1)
            & (self.points < trail.max(axis=0) + margin_mm).all(axis=1)
        )
        near = near[near != index]
        if near.size:
            gaps = _distances(trail, self.points[near])
            gaps -= self._radii_mm[near] + self._radii_mm[index]
            self.closest_gap_mm = min(self.closest_gap_mm, float(gaps.min()))
            if gaps.min() < self._min_gap_mm:
                when, other = np.argwhere(gaps < self._min_gap_mm)[0]
                what = f"{self.symbols[index]} touches {self._name(near[other])}"
                self._faults.append(Fault("collision", times_us[when], what))
        if len(trail) > 1:
            self.rested_us = float(times_us[-1])
        self.points[index] = trail[-1]

    def _name(self, index: int) -> str:
        x, y = self.points[index]
        return f"{self.symbols[index]} at ({x:.0f}, {y:.0f})"


def _distances(track: Floats, points: Floats) -> Floats:
    distances: Floats = np.hypot(track[:, :1] - points[:, 0], track[:, 1:] - points[:, 1])
    return distances
