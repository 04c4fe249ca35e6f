"""What a careless hand does. One seed decides which mistakes, and when."""

import asyncio
import random
from collections import Counter

import chess

from chessbot.harness.hand import Hand
from chessbot.harness.rig import Rig
from chessbot.planning import position_of
from chessbot.planning.layout import pawn_for
from chessbot.planning.reading import readings

_SHARE_OF_TURNS = 0.15
_SHARE_OF_MOVES = 0.05  # during which Stop is pressed
_A_MOVE_S = 5.0
_GLANCE_S = 0.05
_ON_ITS_SQUARE_MM = 13


class Mistakes:
    """Each kind is the method of its name, which returns whether the position allowed it."""

    def __init__(self, rig: Rig, hand: Hand, seed: int) -> None:
        self.made: Counter[str] = Counter()
        self._rig = rig
        self._hand = hand
        self._rng = random.Random(f"mistakes {seed}")

    def in_a_turn(self, board: chess.Board, meant: chess.Move) -> bool:
        """Maybe make one, in place of the move that is meant or along with it."""
        if self._rng.random() > _SHARE_OF_TURNS:
            return False
        kind = self._rng.choice(("illegal_move", "illegal_capture", "lifted_piece", "second_piece"))
        if made := getattr(self, kind)(board, meant):
            self.made[kind] += 1
        return bool(made)

    def illegal_move(self, board: chess.Board, meant: chess.Move) -> bool:
        return self._slide_illegally(board, board.occupied, ~board.occupied)

    def illegal_capture(self, board: chess.Board, meant: chess.Move) -> bool:
        victims = board.occupied_co[not board.turn] & ~board.kings
        return self._slide_illegally(board, board.occupied_co[board.turn], victims)

    def lifted_piece(self, board: chess.Board, meant: chess.Move) -> bool:
        # Half of the time it is a piece that could take, which is what a capture looks like.
        takers = [move.from_square for move in board.generate_legal_captures()]
        anyone = list(chess.SquareSet(board.occupied))
        self._hand.lift(self._rng.choice(self._rng.choice([takers or anyone, anyone])))
        return True

    def second_piece(self, board: chess.Board, meant: chess.Move) -> bool:
        """Not by a legal move: of two such, either may be read. Nor into the first one's place."""
        after = board.copy(stack=False)
        after.push(meant)
        self._hand.move(board, meant)
        untouched = board.occupied & after.occupied & ~chess.BB_SQUARES[meant.to_square]
        return self._slide_illegally(board, untouched, ~(board.occupied | after.occupied))

    def stop_is_due(self) -> bool:
        return self._rng.random() < _SHARE_OF_MOVES

    async def during_a_stop(self, route: str, seat: str, fen: str) -> None:
        """Stop the robot on its way to this position, meddle, and have it resume."""
        rig = self._rig
        await asyncio.sleep(self._rng.uniform(0, _A_MOVE_S))
        await rig.post(f"{route}/robot/stop", seat)
        halting = asyncio.create_task(
            rig.until(lambda robot: robot.link.awaits_resume, stopped=True)
        )
        while not halting.done():
            rig.world.interrupted = True  # the magnet rises wherever the Stop finds it
            await asyncio.sleep(_GLANCE_S)
        await halting
        await asyncio.sleep(2)
        rig.world.interrupted = False
        kind = self._rng.choice(("moved_in_a_stop", "taken_in_a_stop", "finished_in_a_stop"))
        if getattr(self, kind)(fen):
            self.made[kind] += 1
        await self._hand.withdraw()
        await rig.post(f"{route}/robot/resume", seat)

    def moved_in_a_stop(self, fen: str) -> bool:
        """To a free square, or just off the centre of its own."""
        hand = self._hand
        square = self._rng.choice(sorted(hand.on_squares()))
        symbol, taken = hand.lift(square), hand.on_squares()
        free = [
            at
            for at in chess.SQUARES
            if at not in taken and hand.has_room(symbol, hand.machine.squares[at])
        ]
        nudged = square in free and self._rng.random() < 0.3
        hand.put(symbol, square if nudged else self._rng.choice(free))
        return True

    def taken_in_a_stop(self, fen: str) -> bool:
        """The piece nearest to the carriage, if it is on the board."""
        piece = self._hand.nearest(self._rig.world.carriage())
        if self._hand.machine.square_at(piece[1:]) is None:
            return False
        self._hand.take(piece)
        return True

    def finished_in_a_stop(self, fen: str) -> bool:
        """The hand does the rest of the robot's work, unless that needs a piece from storage."""
        hand, position = self._hand, position_of(fen)
        right = {
            square: piece
            for square, piece in hand.on_squares().items()
            if square in position
            and piece.symbol in (position[square], pawn_for(position[square]))
            and hand.off_centre_mm(piece)
            < (_ON_ITS_SQUARE_MM if hand.machine.sensor.measures else hand.most_off_mm)
        }
        pieces = self._rig.world.pieces.all()
        on_board = [piece for piece in pieces if hand.machine.square_at(piece[1:]) is not None]
        wrong = [piece for piece in on_board if piece not in right.values()]
        wanted = {square: position[square] for square in position.keys() - right.keys()}
        if not wrong or Counter(wanted.values()) - Counter(piece.symbol for piece in wrong):
            return False
        spare = Counter(map(hand.take, wrong)) - Counter(wanted.values())
        for square, symbol in sorted(wanted.items()):
            hand.put(symbol, square)
        for symbol in spare.elements():
            hand.dispose_of(symbol)
        return True

    def _slide_illegally(self, board: chess.Board, starts: int, ends: int) -> bool:
        legal = {(move.from_square, move.to_square) for move in board.legal_moves}
        looks_legal = {reading.covered for reading in readings(board.fen(), None)}
        covered = chess.SquareSet(self._hand.on_squares()).mask
        moves = [
            chess.Move(start, end)
            for start in chess.SquareSet(starts)
            for end in chess.SquareSet(ends & chess.BB_ALL)
            if (start, end) not in legal
            and (board.piece_at(end) or covered ^ 1 << start ^ 1 << end not in looks_legal)
        ]
        if moves:
            move = self._rng.choice(moves)
            self._hand.slide(move, move.to_square if board.piece_at(move.to_square) else None)
        return bool(moves)
