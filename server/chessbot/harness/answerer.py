"""The person behind the simulated hand, who does as the robot asks and answers truthfully."""

import asyncio
import math

import chess

from chessbot.harness.hand import Hand
from chessbot.harness.rig import ROBOT, Rig, RigError
from chessbot.planning import position_of
from chessbot.planning.layout import pawn_for
from chessbot.robots import Robot, commands
from chessbot.robots.procedures.placing import loose_pieces
from chessbot.robots.state import Question
from chessbot_simulator.world import Piece

_THINKING_S = 2
_PLAINLY_MOVED_MM = 6.0
_IN_ITS_PLACE_MM = 2.6


class Answerer:
    def __init__(self, rig: Rig, hand: Hand) -> None:
        self.questions = 0
        self.needless_questions = 0
        self.requests_for_pieces = 0
        self.requests_to_place = 0
        self.at_fault = False  # if not, the robot has no cause to complain
        self._rig = rig
        self._hand = hand

    async def answer(self, question: Question, fen: str) -> None:
        """`fen` is the game's position."""
        await asyncio.sleep(_THINKING_S)
        await self._rig.server.running.wait()
        robot = await self._rig.fleet.get(ROBOT)
        if robot.activity.question != question:
            return
        choice = question.codes.index(self._deal_with(question, robot, fen))
        await self._hand.withdraw()
        if robot.machine.profile.action_button:
            await self._hand.press_until(lambda now: now.activity.question != question, choice + 1)
        else:
            await self._rig.command(commands.answer, question.id, choice)
        await self._rig.server.running.wait()
        # If the power failed meanwhile, the robot has not heard that the hand was at work.
        self.at_fault |= (await self._rig.fleet.get(ROBOT)).link.boot != robot.link.boot

    def shows(self, fen: str) -> bool:
        position, standing = position_of(fen), self._hand.on_squares()
        return position.keys() == standing.keys() and all(
            standing[square].symbol in (symbol, pawn_for(symbol))
            for square, symbol in position.items()
        )

    def _deal_with(self, question: Question, robot: Robot, fen: str) -> str:
        hand, world = self._hand, self._rig.world
        asked_for = zip(question.pieces, map(chess.parse_square, question.squares), strict=False)
        match question.kind:
            case "pose":
                world.pose(world.mechanism.home or [])
            case "borrow" | "take_off" | "exchange":
                self.requests_for_pieces += 1
                self._hand_work(question)
            case "loose" if "shown" in question.codes and self.at_fault and self._is_tidy(fen):
                hand.made = None
                return "shown"
            case "loose":
                self.requests_to_place += 1
                self._place(question, robot)
            case "promoted" if question.at:
                return hand.nearest(question.at).symbol
            case "awkward" if question.at:
                hand.store(hand.take(hand.nearest(question.at)), exactly=True)
            case "capture" | "promotion":
                return self._about_the_move(question)
            case "astray" if "move" in question.codes and hand.made and not self.at_fault:
                return "move"
            case "astray" if self.at_fault:
                hand.made = None
                return "shown" if "shown" in question.codes and self.shows(fen) else "back"
            case "identify" | "identify_stored" if (
                question.at and hand.nearest(question.at).symbol in question.codes
            ):
                return hand.nearest(question.at).symbol
            case "restore" if self.at_fault:
                for symbol, square in asked_for:
                    hand.restore(symbol, square)
            case "store" if self.at_fault:
                for symbol in question.pieces:
                    hand.store(symbol)
            case _:
                raise RigError(f"The robot asked: {question.text}")
        return "done"

    def _hand_work(self, question: Question) -> None:
        """A question that a power cut has repeated may have been seen to already."""
        hand = self._hand
        for square in map(chess.parse_square, question.clear):
            if square in hand.on_squares():
                hand.lift(square)
        for symbol, name in zip(question.pieces, question.squares, strict=False):
            if (square := chess.parse_square(name)) not in hand.on_squares():
                hand.put(symbol, square)

    def _is_tidy(self, fen: str) -> bool:
        hand = self._hand
        on_board = [it for it in self._rig.world.pieces.all() if hand.machine.square_name(it[1:])]
        centred = all(hand.off_centre_mm(piece) < _IN_ITS_PLACE_MM for piece in on_board)
        return centred and len(on_board) == len(position_of(fen)) and self.shows(fen)

    def _place(self, question: Question, robot: Robot) -> None:
        """It knows the pieces that are meant as those that are not where the page shows one."""
        settled = robot.pieces.other_than(loose_pieces(robot))

        def is_stray(piece: Piece) -> bool:
            alike = (at for symbol, at in settled if symbol == piece.symbol)
            return all(math.dist(piece[1:], at) > _IN_ITS_PLACE_MM for at in alike)

        for symbol in (*question.discard, *question.pieces):
            strays = [it for it in self._rig.world.pieces.all() if it.symbol == symbol]
            if strays := [*filter(is_stray, strays)]:
                self._hand.take(max(strays, key=self._hand.off_centre_mm))
        for symbol, square in zip(question.pieces, question.squares, strict=True):
            self._hand.put(symbol, chess.parse_square(square))

    def _about_the_move(self, question: Question) -> str:
        hand, made = self._hand, self._hand.made
        if not self.at_fault:
            self.questions += 1
            self.needless_questions += not self._is_hard_to_see()
        if made and question.kind == "promotion":
            return chess.piece_name(made.promotion or chess.QUEEN)
        end = made and chess.square_name(made.to_square)
        meant = made and question.at and hand.machine.square_at(question.at) == made.from_square
        return end if end and meant and end in question.codes else "nowhere"

    def _is_hard_to_see(self) -> bool:
        """Whether another legal move covers the same squares, or its victim seems untouched."""
        board, move, covered = self._hand.board, self._hand.made, []
        if not move or self._hand.machine.sensor.watches:
            return bool(move and move.promotion)
        for each in [move, *board.legal_moves]:
            board.push(each)
            covered.append(board.occupied)
            board.pop()
        off_mm = self._hand.off_centre_mm(self._hand.on_squares()[move.to_square])
        untouched = board.piece_at(move.to_square) is not None and off_mm < _PLAINLY_MOVED_MM
        return untouched or covered[1:].count(covered[0]) > 1
