"""The matrix-sensing task scans the squares' switches, and notes the order in which they change.

resting --listen() or read()--> scanning --the carriage moves, or the reading is over--> resting

It never scans during a move, so it takes no time from the motors. A switch has changed once two
scans in a row say so, which outlasts any bounce.
"""

import asyncio
import time

from ..blind import NoSensing
from ..drivers.matrix import SWITCHES
from . import StateMachine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from ..drivers.matrix import Matrix
    from ..mailbox import Mailbox
    from . import State
    from .motor import Motor

_BETWEEN_SCANS_MS = 20
_SWITCHES_A_TURN = 16
_FIRST_SCANS = 3  # which find how things stand, and so note no changes
_HAND_GONE_MS = 200
_LONGEST_READING_MS = 1_500  # a switch that flickers must not hold it up for ever
_CHANGES_KEPT = 24
_BITS_A_NUMBER = 16  # which a 32-bit float holds exactly


class MatrixSensing(StateMachine, NoSensing):
    def __init__(self, matrix: "Matrix", motor: "Motor", mailbox: "Mailbox") -> None:
        self.state = self.resting
        self.matrix = matrix
        self._motor = motor
        self._mailbox = mailbox
        self._asked = asyncio.Event()
        self._closed, self._sampled = bytearray(SWITCHES), bytearray(SWITCHES)
        self._scanning = False

    def listen(self, wait_ms: int) -> None:
        """Until the next move. After each change, the server hears when the board has been still
        for `wait_ms`, unless that is 0.
        """
        if not self._scanning:
            self._scans, self._still_ms, self._changed_ms = 0, 0, time.ticks_ms()
        self._changes: list[int] = []
        self._wait_ms, self._untold, self._scanning = int(wait_ms), False, True
        self._asked.set()

    async def read(self) -> "Sequence[float]":
        """Four numbers with a bit for each switch; then for each change, twice its switch, and
        one more if that closed.
        """
        was_listening = self._scanning
        if not was_listening:
            self.listen(0)
        began_ms = time.ticks_ms()
        while self._still_ms < _HAND_GONE_MS:
            if time.ticks_diff(time.ticks_ms(), began_ms) > _LONGEST_READING_MS:
                break
            await asyncio.sleep_ms(_BETWEEN_SCANS_MS)
        self._scanning, self._untold = was_listening, False
        found = [0] * (SWITCHES // _BITS_A_NUMBER)
        for switch in range(SWITCHES):
            found[switch // _BITS_A_NUMBER] |= self._closed[switch] << switch % _BITS_A_NUMBER
        return found + self._changes

    async def resting(self) -> "State":
        await self._asked.wait()
        self._asked.clear()
        return self.scanning

    async def scanning(self) -> "State":
        for first in range(0, SWITCHES, _SWITCHES_A_TURN):
            if self._motor.moving or not self._scanning:
                self._scanning = False
                return self.resting
            self._scan(first)
            await asyncio.sleep_ms(0)
        self._scans = min(self._scans + 1, _FIRST_SCANS)
        self._still_ms = time.ticks_diff(time.ticks_ms(), self._changed_ms)
        if self._untold and 0 < self._wait_ms <= self._still_ms:
            self._untold = False
            self._mailbox.stills += 1
            self._mailbox.cannot_wait.set()
        await asyncio.sleep_ms(_BETWEEN_SCANS_MS)
        return self.scanning

    def watch(self) -> None:
        """The carriage is about to move, and its magnet to close the switches that it passes."""
        self._scanning = False

    def _scan(self, first: int) -> None:
        glance, closed, sampled = self.matrix.glance, self._closed, self._sampled
        for switch in range(first, first + _SWITCHES_A_TURN):
            sample = glance(switch)
            if sample != closed[switch] and sample == sampled[switch]:
                closed[switch] = sample
                if self._scans == _FIRST_SCANS:
                    self._note(switch, sample)
            sampled[switch] = sample

    def _note(self, switch: int, closed: bool) -> None:
        self._changes.append(2 * switch + closed)
        del self._changes[:-_CHANGES_KEPT]
        self._changed_ms, self._still_ms, self._untold = time.ticks_ms(), 0, True
