"""Asks for pieces that were taken off the table, when a position needs them again."""

from collections import Counter
from dataclasses import replace

import chess

from chessbot.planning import Piece, Position
from chessbot.planning.layout import pawn_for, piece_name
from chessbot.robots.procedures import Procedure, choose
from chessbot.robots.records import Doubt, Question
from chessbot.robots.robot import Robot
from chessbot.robots.wording import listed


def needed(robot: Robot, position: Position) -> Position:
    """The squares that only a piece from off the table can fill, each with that piece."""
    state = robot.state
    if not state.away:
        return {}
    here, away = Counter(piece.symbol for piece in state.layout), Counter(state.away)
    standing = {robot.machine.square_at(at): symbol for symbol, at in state.layout}
    asked: Position = {}

    def fill(square: chess.Square, symbol: str) -> bool:
        for source in (here, away):
            if source[symbol]:
                source[symbol] -= 1
                asked.update({square: symbol} if source is away else {})
                return True
        return False

    in_place_first = sorted(position, key=lambda square: standing.get(square) != position[square])
    for square in [square for square in in_place_first if not fill(square, position[square])]:
        fill(square, pawn_for(position[square]))
    return asked


def ask_for(robot: Robot, wanted: Position) -> Procedure[Robot]:
    """Once the robot has done all that it can, so that their squares are free."""
    squares = sorted(wanted)
    places = [f"a {piece_name(wanted[at])} on {chess.square_name(at)}" for at in squares]
    question = Question(
        f"Some pieces are off the table. Put {listed(places)}.",
        kind="borrow",
        squares=tuple(map(chess.square_name, squares)),
        pieces=tuple(wanted[square] for square in squares),
    )
    state = robot.state
    if (yield from choose(question, {"done": "Done", "lost": "Do without"})) == "lost":
        away = Counter(state.away) - Counter(wanted.values())
        return robot.with_state(replace(state, away=tuple(away.elements())))
    for square in squares:
        at = robot.machine.squares[square]
        state = state.putting(Piece(wanted[square], at)).doubting(Doubt.near(len(state.layout), at))
    return robot.with_state(state)
