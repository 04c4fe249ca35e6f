"""A person's hand at the simulated board, which is never exact.

The server and the firmware learn of what it does only through the sensor and the button.
"""

import asyncio
import cmath
import math
import random
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import chess

from chessbot.harness.rig import Rig
from chessbot.profile import Machine, Point
from chessbot.profile.sensors import PLACING_MM
from chessbot.robots.robot import Robot
from chessbot_simulator.world import Piece
from chessbot_simulator.world.pieces import Pieces

_MOST_OFF_MM = 12.0
_LEAST_GAP_MM = 2.5
_OFF_THE_TABLE = 0.3
_PATIENCE_S = 30
_WITHDRAWING_S = 0.8


class Taken(NamedTuple):
    """A capture, legal or not, as the hand remembers it."""

    by: chess.Move
    square: chess.Square
    symbol: str
    stored_at: Point | None


class Hand:
    def __init__(self, rig: Rig, machine: Machine, seed: int) -> None:
        self.rng = random.Random(f"hand {seed}")
        self.machine = machine
        self.most_off_mm = _MOST_OFF_MM if machine.sensor.measures else PLACING_MM
        self.board = chess.Board()  # before its last move,
        self.made: chess.Move | None = None  # and that move, while it stands
        self._taken: Taken | None = None
        self._rig = rig

    @property
    def _pieces(self) -> Pieces:
        self._rig.world.advance(self._rig.world.now_us)
        return self._rig.world.pieces

    def move(self, board: chess.Board, move: chess.Move) -> None:
        after = board.copy(stack=False)
        after.push(move)
        victims = chess.SquareSet(board.occupied_co[after.turn] & ~after.occupied_co[after.turn])
        self.slide(move, next(iter(victims), None))
        if board.is_castling(move):
            rook = self.lift(chess.lsb(board.rooks & ~after.rooks))
            self.put(rook, chess.lsb(after.rooks & ~board.rooks))
        self.board, self.made = board.copy(stack=False), move

    def slide(self, move: chess.Move, taking: chess.Square | None = None) -> None:
        """Whatever the rules say."""
        if taking is not None:
            victim = self.lift(taking)
            self._taken = Taken(move, taking, victim, self.dispose_of(victim))
        self.put(self.lift(move.from_square), move.to_square)

    def forget(self) -> None:
        self.made = self._taken = None

    def restore(self, symbol: str, square: chess.Square) -> None:
        """From off the table, unless it took or was taken in the last move.

        Of two like pieces that have moved, the robot may ask for the one that took by the square
        of the other.
        """
        taken = self._taken
        taker = taken and self.on_squares().get(taken.by.to_square)
        is_taker = taker and taker.symbol == symbol
        if not (taken and (is_taker or square in (taken.square, taken.by.from_square))):
            self.put(symbol, square)
            return
        if square != taken.square:
            self.put(self.lift(taken.by.to_square), square)
        if taken.stored_at:
            self.take(self.nearest(taken.stored_at))
        self.put(taken.symbol, taken.square)
        self._taken = None

    def on_squares(self) -> dict[chess.Square, Piece]:
        """For each square, the piece within it that is nearest to its centre."""
        found: dict[chess.Square, Piece] = {}
        for piece in sorted(self._pieces.all(), key=self.off_centre_mm):
            if (square := self.machine.square_at(piece[1:])) is not None:
                found.setdefault(square, piece)
        return found

    def off_centre_mm(self, piece: Piece) -> float:
        return min(math.dist(piece[1:], centre) for centre in self.machine.squares)

    def nearest(self, point: Point) -> Piece:
        return min(self._pieces.all(), key=lambda piece: math.dist(piece[1:], point))

    def lift(self, square: chess.Square) -> str:
        return self.take(self.on_squares()[square])

    def take(self, piece: Piece) -> str:
        self._pieces.take_away(self._pieces.all().index(piece))
        return piece.symbol

    def has_room(self, symbol: str, point: Point) -> bool:
        return self._pieces.gap_mm(Piece(symbol, *point)) > _LEAST_GAP_MM

    def put(self, symbol: str, square: chess.Square) -> None:
        self._put_near(symbol, self.machine.squares[square], self.most_off_mm)

    def store(self, symbol: str, exactly: bool = False) -> Point:
        slot = self.rng.choice(self._free_slots(symbol))
        return self._put_near(symbol, slot, 1.0 if exactly else self.most_off_mm)

    def dispose_of(self, symbol: str) -> Point | None:
        """Into storage if the robot could find it there, or off the table."""
        if not (self.machine.sensor.measures and self._free_slots(symbol)):
            return None
        return self.store(symbol) if self.rng.random() > _OFF_THE_TABLE else None

    async def withdraw(self) -> None:
        """It moves pieces in no time, but a matrix feels that at a hand's pace."""
        if self.machine.sensor.watches:
            await asyncio.sleep(_WITHDRAWING_S)

    async def press(self, times: int = 1) -> None:
        for _ in range(times):
            await self._rig.simulator.press("action_button")
            await asyncio.sleep(0.25)

    async def press_until(self, heard: Callable[[Robot], bool], times: int = 1) -> None:
        """Again after a while if need be, since a robot with no power feels nothing."""
        while True:
            pressing = asyncio.create_task(self.press(times))
            try:
                with suppress(TimeoutError):
                    await asyncio.wait_for(self._rig.until(heard), _PATIENCE_S)
                    return
            finally:
                await pressing

    def _free_slots(self, symbol: str) -> list[Point]:
        return [slot for slot in self.machine.slots if self.has_room(symbol, slot)]

    def _put_near(self, symbol: str, point: Point, most_off_mm: float) -> Point:
        # Further out, a base would no longer cover the centre of its square.
        most_off_mm = min(most_off_mm, self._pieces.radius_mm(symbol) - 1)
        for _ in range(50):
            off_mm = most_off_mm * math.sqrt(self.rng.random())
            spot = complex(*point) + cmath.rect(off_mm, self.rng.uniform(0, math.tau))
            if self.has_room(symbol, (spot.real, spot.imag)):
                point = spot.real, spot.imag
                break
        self._pieces.put(Piece(symbol, *point))
        return point
