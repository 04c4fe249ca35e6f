"""The person behind the simulated hand, who does as the robot asks and answers truthfully."""

import asyncio

import chess

from chessbot.harness.hand import Hand
from chessbot.harness.rig import Rig, RigError
from chessbot.planning import position_of
from chessbot.planning.layout import pawn_for
from chessbot.robots.state import Question

_THINKING_S = 2
_PLAINLY_MOVED_MM = 6.0


class Answerer:
    def __init__(self, rig: Rig, hand: Hand) -> None:
        self.questions = 0
        self.needless_questions = 0
        self.requests_for_pieces = 0
        self.at_fault = False  # if not, the robot has no cause to complain
        self._rig = rig
        self._hand = hand

    async def answer(self, question: Question, fen: str) -> None:
        """`fen` is the game's position."""
        await asyncio.sleep(_THINKING_S)
        presses = question.codes.index(self._deal_with(question, fen)) + 1
        await self._hand.press_until(lambda robot: robot.activity.question != question, presses)

    def shows(self, fen: str) -> bool:
        position, standing = position_of(fen), self._hand.on_squares()
        return position.keys() == standing.keys() and all(
            standing[square].symbol in (symbol, pawn_for(symbol))
            for square, symbol in position.items()
        )

    def _deal_with(self, question: Question, fen: str) -> str:
        hand, world = self._hand, self._rig.world
        asked_for = zip(question.pieces, map(chess.parse_square, question.squares), strict=False)
        match question.kind:
            case "pose":
                world.pose(world.mechanism.home or [])
            case "borrow":
                self.requests_for_pieces += 1
                for symbol, square in asked_for:
                    hand.put(symbol, square)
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
        if not move:
            return False
        for each in [move, *board.legal_moves]:
            board.push(each)
            covered.append(board.occupied)
            board.pop()
        off_mm = self._hand.off_centre_mm(self._hand.on_squares()[move.to_square])
        untouched = board.piece_at(move.to_square) is not None and off_mm < _PLAINLY_MOVED_MM
        return untouched or covered[1:].count(covered[0]) > 1
