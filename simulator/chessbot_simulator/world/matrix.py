"""A switch under each square, behind its multiplexers or its rows and columns."""

import cmath
import math
import random
from typing import Any

import numpy as np

from .pieces import Pieces

_NAMES = [file + rank for rank in "12345678" for file in "abcdefgh"]
_REACH_MM = (5.0, 8.0)  # from how far off centre a piece closes a switch; each has its own
_RAISED_REACH_MM = 11.0  # the carriage's magnet is stronger
_LOWERED_REACH_MM = 5.0  # and only an electromagnet loses its field
_BOUNCE_US = 5_000
_SETTLE_US = 10
_GLITCHES = 1e-4  # the share of samples that are wrong for no reason
_HAND_US = 120_000  # between one lift or put and the next
_LONGEST_HANDWORK_US = 600_000


class Matrix:
    def __init__(self, profile: dict[str, Any], pieces: Pieces, seed: int) -> None:
        self.faulty: dict[str, bool] = {}
        """Squares, by name, whose switch is dead (false) or stuck (true)."""
        self._wiring, board = profile["sensor"], profile["board"]
        self.inputs: list[int] = list(self._wiring["input_pins"])
        self._squares = [_NAMES.index(name) for name in self._wiring["squares"]]
        one_file = cmath.rect(board["square_mm"], math.radians(board["rotation_deg"]))
        places = np.array([complex(square % 8, square // 8) for square in range(64)])
        self._centres = complex(*board["a1_mm"]) + one_file * places
        self._rng = random.Random(f"matrix {seed}")
        self._reach_mm = np.array([self._rng.uniform(*_REACH_MM) for _ in _NAMES])
        self._is_electromagnet = profile["magnet"]["kind"] == "electromagnet"
        self._pieces = pieces
        self._levels = dict.fromkeys(self._wiring["select_pins"], 1)
        self._levels |= dict.fromkeys(self._wiring["address_pins"], 0)
        self._groups: list[int] = []  # those that the outputs choose,
        self._groups_before: list[int] = []  # and chose before their last change
        self._chosen_us = -_SETTLE_US
        self._closed = [False] * 64
        self._last_read = [False] * 64
        self._changed_us = [-_BOUNCE_US] * 64
        self._handwork: list[tuple[int, int, bool]] = []  # when, which square, whether put down
        self._choose()

    def output(self, at_us: int, pin: int, level: int) -> None:
        if self._levels.get(pin, level) != level:
            if at_us - self._chosen_us >= _SETTLE_US:
                self._groups_before = self._groups
            self._levels[pin], self._chosen_us = level, at_us
            self._choose()

    def feel(self, carriage: tuple[float, float], magnet_up: bool) -> None:
        """Call it whenever a piece or the magnet has moved."""
        points = self._pieces.points @ (1, 1j)
        nearest_mm = np.abs(self._centres[:, None] - points).min(axis=1, initial=math.inf)
        lowered_mm = 0 if self._is_electromagnet else _LOWERED_REACH_MM
        by_carriage = np.abs(self._centres - complex(*carriage)) < (
            _RAISED_REACH_MM if magnet_up else lowered_mm
        )
        self._closed = ((nearest_mm < self._reach_mm) | by_carriage).tolist()

    def note_hand(self, at_us: int, point: tuple[float, float], put: bool) -> None:
        """The harness moves pieces in no time, so the switches follow at a hand's pace."""
        off_mm = np.abs(self._centres - complex(*point))
        if off_mm[square := int(off_mm.argmin())] < self._reach_mm[square]:
            self._handwork = [each for each in self._handwork if each[0] > at_us]
            after_us = max((each[0] for each in self._handwork), default=at_us) + _HAND_US
            self._handwork.append((min(after_us, at_us + _LONGEST_HANDWORK_US), square, put))

    def is_active(self, at_us: int, pin: int) -> bool:
        groups = self._groups if at_us - self._chosen_us >= _SETTLE_US else self._groups_before
        column, columns = self.inputs.index(pin), len(self.inputs)
        squares = (self._squares[group * columns + column] for group in groups)
        closed = any(self._is_closed(at_us, square) for square in squares)
        return closed != (self._rng.random() < _GLITCHES)

    def _is_closed(self, at_us: int, square: int) -> bool:
        coming = (not put for when, at, put in self._handwork if at == square and when > at_us)
        closed = self.faulty.get(_NAMES[square], next(coming, self._closed[square]))
        if closed != self._last_read[square]:
            self._last_read[square], self._changed_us[square] = closed, at_us
        bouncing = at_us - self._changed_us[square] < _BOUNCE_US * self._rng.random()
        return self._rng.random() < 0.5 if bouncing else closed

    def _choose(self) -> None:
        selects, addresses = self._wiring["select_pins"], self._wiring["address_pins"]
        address = sum(self._levels[pin] << bit for bit, pin in enumerate(addresses))
        low = [at for at, pin in enumerate(selects) if not self._levels[pin]] if selects else [0]
        self._groups = [at << len(addresses) | address for at in low]
