"""The simulated player at the board: a hand, its mistakes, and the answers to the robot."""

import asyncio
from collections.abc import Callable
from typing import Any

import chess

from chessbot.harness.answerer import Answerer
from chessbot.harness.hand import Hand
from chessbot.harness.mistakes import Mistakes
from chessbot.harness.rig import Rig, RigError
from chessbot.profile import Machine
from chessbot.robots.robot import Robot
from chessbot.robots.state import Target

_HAND_S = 2.0  # to move a piece
_MOST_TRIES = 8


class SimulatedPlayer:
    def __init__(self, rig: Rig, machine: Machine, seed: int, careless: bool) -> None:
        self.fen = chess.STARTING_FEN  # the game's position
        self.hand = Hand(rig, machine, seed)
        self.answerer = Answerer(rig, self.hand)
        self.mistakes = Mistakes(rig, self.hand, seed) if careless else None
        self._rig = rig
        self._moves = 0
        self._reads_s: list[float] = []

    async def until(self, reached: Callable[[Robot], bool]) -> None:
        """It answers any question on the way."""
        while True:
            robot = await self._rig.until(
                lambda robot: bool(robot.activity.question) or reached(robot)
            )
            if not (question := robot.activity.question):
                return
            await self.answerer.answer(question, self.fen)

    async def play(self, game_id: str, board: chess.Board, move: chess.Move) -> list[str]:
        """Until the game has another move. Returns them all."""
        self._moves += 1
        for _ in range(_MOST_TRIES):
            await self.until(_at_rest)
            await asyncio.sleep(_HAND_S)
            await self.until(_at_rest)
            plies = (await self._rig.store.games.get(game_id)).plies
            if len(plies) == len(board.move_stack):
                if self.answerer.shows(self.fen):
                    self._move(board, move)
                    await self.hand.withdraw()
                await self._press_done(Target(len(plies), self.fen))
                plies = (await self._rig.store.games.get(game_id)).plies
            if len(plies) > len(board.move_stack):
                self.hand.forget()
                return [ply.uci for ply in plies]
        raise RigError(f"The robot has not read the move in {_MOST_TRIES} tries.")

    async def maybe_stop(self, game_id: str, seat: str) -> None:
        if self.mistakes and self.mistakes.stop_is_due():
            self.answerer.at_fault = True
            await self.mistakes.during_a_stop(f"/api/games/{game_id}", seat, self.fen)

    def report(self) -> dict[str, Any]:
        report: dict[str, Any] = {
            "moves_by_hand": self._moves,
            "mean_read_seconds": sum(self._reads_s) / max(1, len(self._reads_s)),
            "questions": self.answerer.questions,
            "needless_questions": self.answerer.needless_questions,
        }
        if self.mistakes:
            report["mistakes_made"] = self.mistakes.made.total()
            report["mistakes_made_by_kind"] = dict(self.mistakes.made)
        return report

    def _move(self, board: chess.Board, move: chess.Move) -> None:
        self.hand.forget()
        self.answerer.at_fault = bool(self.mistakes and self.mistakes.in_a_turn(board, move))
        if not (self.answerer.at_fault or self.hand.made):
            self.hand.move(board, move)

    async def _press_done(self, turn: Target) -> None:
        clock = asyncio.get_running_loop()
        done_s = clock.time()
        await self.hand.press_until(
            lambda robot: (
                bool(robot.activity.reading or robot.activity.question)
                or (robot.machine.sensor.watches and robot.seating.target != turn)
            )
        )
        await self._rig.until(
            lambda robot: bool(robot.activity.question or not robot.activity.errand)
        )
        if not self.answerer.at_fault:
            self._reads_s.append(clock.time() - done_s)
        await self.until(lambda robot: not (robot.activity.errand or robot.seating.played))


def _at_rest(robot: Robot) -> bool:
    return robot.settled and not robot.link.job
