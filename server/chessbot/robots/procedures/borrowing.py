"""Asks for pieces that were taken off the table, when a position needs them again."""

from collections import Counter

import chess

from chessbot.planning import Position
from chessbot.planning.layout import pawn_for, piece_name
from chessbot.robots.catalogue import Ask, Label
from chessbot.robots.places import listed
from chessbot.robots.robot import Robot
from chessbot.robots.steps import Marks, Procedure, ask


def needed(robot: Robot, position: Position) -> Position:
    """The squares that only a piece from off the table can fill, each with that piece."""
    pieces = robot.pieces
    if not pieces.away:
        return {}
    here, away = Counter(piece.symbol for piece in pieces.layout), Counter(pieces.away_symbols)
    standing = {robot.machine.square_at(at): symbol for symbol, at in pieces.layout}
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
    marks = Marks(
        squares=tuple(map(chess.square_name, squares)),
        pieces=tuple(wanted[square] for square in squares),
    )
    question, pieces = Ask.borrow(pieces=listed(places)), robot.pieces
    if (yield from ask(question, Label.done, Label.lost, marks=marks)) is Label.lost:
        return robot.having(pieces.giving_up(wanted.values()))
    for square in squares:
        at = robot.machine.squares[square]
        pieces = pieces.putting(wanted[square], at, roughly_at=at)
    return robot.having(pieces)
