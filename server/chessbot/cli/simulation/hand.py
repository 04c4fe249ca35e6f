"""A person at the simulated board: inexact with the pieces, and truthful with questions.

The server and the firmware learn of what it does only through the sensor and the button.
"""

import asyncio
import cmath
import math
import random
import re
from collections.abc import Callable
from contextlib import suppress

import chess

from chessbot.cli.simulation.rig import Rig, RigError
from chessbot.planning.layout import piece_name
from chessbot.profile import Machine, Point
from chessbot.robots.records import Question
from chessbot.robots.robot import Robot
from chessbot_simulator.world import Piece

_MOST_OFF_MM = 12.0
_LEAST_GAP_MM = 2.5
_OFF_THE_TABLE = 0.3
_PATIENCE_S = 30
_SYMBOLS = {piece_name(symbol): symbol for symbol in "KQRBNPkqrbnp"}


class Hand:
    def __init__(self, rig: Rig, machine: Machine, seed: int) -> None:
        self.questions = 0
        self.needless_questions = 0
        self.requests_for_pieces = 0
        self._rig = rig
        self._pieces = rig.world.pieces
        self._machine = machine
        self._rng = random.Random(f"hand {seed}")
        self._move = chess.Move.null()
        self._board = chess.Board()
        # Further out, a base would no longer cover the centre of its square.
        self._most_off_mm = min(_MOST_OFF_MM, machine.profile.pieces.widest_mm / 2 - 1)

    def move(self, board: chess.Board, move: chess.Move) -> None:
        self._board, self._move, after = board.copy(stack=False), move, board.copy(stack=False)
        after.push(move)
        taken = board.occupied_co[after.turn] & ~after.occupied_co[after.turn]
        victims = [self.lift(square) for square in chess.SquareSet(taken)]
        self.put(self.lift(move.from_square), move.to_square)
        if board.is_castling(move):
            rook = self.lift(chess.lsb(board.rooks & ~after.rooks))
            self.put(rook, chess.lsb(after.rooks & ~board.rooks))
        for victim in victims:
            if self._rng.random() > _OFF_THE_TABLE:
                self._store(victim)

    def lift(self, square: chess.Square) -> str:
        squares = [self._machine.square_at((x, y)) for _, x, y in self._pieces.all()]
        symbol = self._pieces.symbols[squares.index(square)]
        self._pieces.take_away(squares.index(square))
        return symbol

    def put(self, symbol: str, square: chess.Square) -> None:
        self._pieces.put(Piece(symbol, *self._near(self._machine.squares[square])))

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

    async def answer(self, question: Question) -> None:
        await asyncio.sleep(2)
        choice = self._deal_with(question)
        await self.press_until(lambda robot: robot.state.question != question, choice + 1)

    def _deal_with(self, question: Question) -> int:
        if "home pose" in question.text:
            self._rig.world.pose(self._rig.world.mechanism.home or [])
            return 0
        if "off the table" in question.text:
            self.requests_for_pieces += 1
            for name, square in re.findall(r"a (\w+ \w+) on (\w\d)", question.text):
                self.put(_SYMBOLS[name], chess.parse_square(square))
            return 0
        move = self._move
        truths = [chess.square_name(move.to_square), chess.piece_name(move.promotion or 1).title()]
        choices = [at for at, choice in enumerate(question.choices) if choice in truths]
        if not choices:
            raise RigError(f"The robot asked: {question.text}")
        self.questions += 1
        self.needless_questions += not self._has_a_twin()
        return choices[0]

    def _has_a_twin(self) -> bool:
        """Whether another legal move would leave the same squares covered."""
        board, covered = self._board, []
        for move in [self._move, *board.legal_moves]:
            board.push(move)
            covered.append(board.occupied)
            board.pop()
        return covered[1:].count(covered[0]) > 1

    def _store(self, symbol: str) -> None:
        room_mm = self._machine.profile.pieces.widest_mm + _LEAST_GAP_MM
        free = [slot for slot in self._machine.slots if self._pieces.nearest_mm(slot) > room_mm]
        slot = self._rng.choice(free)
        spots = (self._near(slot) for _ in range(50))
        spot = next((spot for spot in spots if self._pieces.nearest_mm(spot) > room_mm), slot)
        self._pieces.put(Piece(symbol, *spot))

    def _near(self, point: Point) -> Point:
        off_mm = self._most_off_mm * math.sqrt(self._rng.random())
        spot = complex(*point) + cmath.rect(off_mm, self._rng.uniform(0, math.tau))
        return spot.real, spot.imag
