"""Asks a person to fetch pieces from off the table, or to take off those that have no slot."""

from collections import Counter
from contextlib import suppress

import chess

from chessbot.planning import MissingPieces, Position
from chessbot.planning.layout import pawn_for, piece_name
from chessbot.planning.overflow import for_a_hand
from chessbot.robots.catalogue import Ask, Label, Message, Phrase
from chessbot.robots.places import listed, place_name
from chessbot.robots.robot import Robot
from chessbot.robots.state import Handwork, PieceId
from chessbot.robots.steps import Marks, Procedure, ask


def to_fetch(robot: Robot, position: Position) -> Position:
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


def to_take(robot: Robot, position: Position) -> tuple[PieceId, ...]:
    """The pieces that the position does not want, and that the robot has nowhere to put."""
    position = {at: position[at] for at in position.keys() - to_fetch(robot, position).keys()}
    with suppress(MissingPieces):
        indices = for_a_hand(robot.machine, robot.pieces.layout, position)
        return tuple(robot.pieces.standing[index].id for index in indices)
    return ()


def ask_for(robot: Robot, work: Handwork) -> Procedure[Robot]:
    machine, pieces = robot.machine, robot.pieces
    to_fill = tuple(chess.square_name(square) for square, _ in work.put)
    to_clear = tuple(filter(None, (machine.square_name(pieces[each].at) for each in work.take)))
    symbols = tuple(symbol for _, symbol in work.put)
    marks = Marks(squares=tuple(dict.fromkeys(to_fill + to_clear)), pieces=symbols, clear=to_clear)
    options = (Label.done, Label.lost) if work.put else (Label.done,)
    if (yield from ask(_request(robot, work), *options, marks=marks)) is Label.lost:
        return robot.having(pieces.giving_up(symbols))
    pieces = pieces.taken_away(work.take)
    for square, symbol in work.put:
        at = machine.squares[square]
        pieces = pieces.putting(symbol, at, roughly_at=at)
    return robot.having(pieces.doubting_board() if machine.sensor.watches else pieces)


def _request(robot: Robot, work: Handwork) -> Message:
    machine, pieces = robot.machine, [robot.pieces[each] for each in work.take]
    taken = [f"the {piece_name(symbol)} {place_name(machine, at)}" for symbol, at in pieces]
    put = [f"a {piece_name(symbol)} on {chess.square_name(at)}" for at, symbol in work.put]
    exactly = "" if machine.sensor.measures else Phrase.exactly().text
    if taken and put:
        return Ask.exchange(taken=listed(taken), pieces=listed(put), exactly=exactly)
    if taken:
        return Ask.take_off(pieces=listed(taken), them="them" if len(taken) > 1 else "it")
    return Ask.borrow(pieces=listed(put), exactly=exactly)
