"""Three ways from a census to a true layout. The planner then puts the pieces where they belong."""

import math
from collections import Counter

import chess

from chessbot.planning import position_of
from chessbot.planning.layout import pawn_for, piece_name
from chessbot.robots.catalogue import Ask, Label
from chessbot.robots.places import free_slots, listed, place_name, pointing_at
from chessbot.robots.procedures import storage
from chessbot.robots.procedures.census import Census
from chessbot.robots.robot import Robot
from chessbot.robots.state import PieceId
from chessbot.robots.steps import Marks, Option, Procedure, ask


def square_of(robot: Robot, piece: PieceId) -> chess.Square | None:
    """Where it belongs, unless it was on its way to storage."""
    return robot.machine.square_at(robot.pieces.way_of(piece).end)


def as_found(robot: Robot, census: Census) -> Procedure[Robot]:
    """Nothing is amiss, but that a piece on its way to storage may have been taken."""
    pieces = robot.pieces
    for piece, at in census.found.items():
        pieces = pieces.found(piece, at)
    return (yield from _into_storage(robot.having(pieces), census.missing))


def as_wanted(robot: Robot, census: Census) -> Procedure[Robot]:
    """A person has finished the robot's work, and the pieces show its target."""
    machine, pieces, survey = robot.machine, robot.pieces, census.survey
    assert robot.seating.target
    position = position_of(robot.seating.target.fen)
    on_squares = census.found_on_squares(machine)
    between = census.found.keys() - on_squares.values()
    kept = {
        square: piece
        for square, piece in survey.standing.items()
        if pieces[piece].symbol == position.get(square)
    }
    for piece in between:
        pieces = pieces.found(piece, census.found[piece])
    handled = {*survey.standing.values(), *census.found, *census.missing}
    pieces = pieces.lifting(handled - {*kept.values(), *between})
    robot, places = yield from storage.take_stock(robot.having(pieces))
    pieces = robot.pieces
    for square in sorted(position.keys() - kept.keys(), key=lambda at: position[at] in "Pp"):
        at = census.found[on_squares[square]] if square in on_squares else survey.roughly_at(square)
        symbol, lifted = position[square], pieces.lifted_symbols
        if symbol not in lifted + pieces.away_symbols and pawn_for(symbol) in lifted:
            symbol = pawn_for(symbol)
        pieces = pieces.putting(symbol, machine.squares[square], roughly_at=at)
    return (yield from storage.account_for(robot.having(pieces), places))


def as_told(robot: Robot, census: Census) -> Procedure[Robot]:
    """A person says which piece is which, and brings back those that are nowhere."""
    machine, pieces, target = robot.machine, robot.pieces, robot.seating.target
    strays, places = [*census.missing, *census.found], [*census.extra, *census.found.values()]
    one_moved = (
        target and robot.has_laid_out(target.fen) and len(places) == len(census.missing) == 1
    )
    for at in places:
        place, marks = place_name(machine, at), pointing_at(machine, at)
        kinds = sorted({pieces[piece].symbol for piece in strays})
        answer: Option = pieces[strays[0]].symbol if strays else Label.other
        if strays and not one_moved:
            answer = yield from ask(Ask.identify(place=place), *kinds, Label.other, marks=marks)
        if answer is Label.other:
            yield from ask(Ask.foreign(place=place), Label.done, marks=marks)
            return robot.having(robot.pieces.doubting_board())
        alike = [piece for piece in strays if pieces[piece].symbol == answer]
        strays.remove(piece := min(alike, key=lambda each: math.dist(pieces[each].at, at)))
        pieces = pieces.found(piece, at).doubting_centres([piece])

    taken = {*map(machine.square_at, places), *chess.SquareSet(census.survey.seen.covered)}
    homes = {
        square: piece
        for piece in strays
        if (square := square_of(robot, piece)) is not None and square not in taken
    }
    if not homes:
        return (yield from _into_storage(robot.having(pieces), strays))
    symbols = tuple(pieces[piece].symbol for piece in homes.values())
    names = tuple(map(chess.square_name, homes))
    wanted = (f"the {piece_name(each)} on {at}" for each, at in zip(symbols, names, strict=True))
    marks = Marks(squares=names, pieces=symbols)
    yield from ask(Ask.restore(pieces=listed(wanted)), Label.done, marks=marks)
    for square, piece in homes.items():
        pieces = pieces.found(piece, machine.squares[square])
    return robot.having(pieces.doubting_board())


def _into_storage(robot: Robot, taken: list[PieceId]) -> Procedure[Robot]:
    """These have left the board. Any that is not in storage is asked for."""
    if not taken:
        return robot
    symbols = Counter(robot.pieces[piece].symbol for piece in taken)
    away_before = Counter(robot.pieces.away_symbols)
    robot = yield from storage.search_storage(robot.having(robot.pieces.lifting(taken)))
    lost = tuple(((Counter(robot.pieces.away_symbols) - away_before) & symbols).elements())
    if lost and robot.machine.sensor.measures and free_slots(robot):
        names = listed(f"the {piece_name(symbol)}" for symbol in lost)
        question = Ask.store(pieces=names, them="them" if len(lost) > 1 else "it")
        marks = Marks(slots=free_slots(robot), pieces=lost)
        if (yield from ask(question, Label.done, Label.away, marks=marks)) is Label.done:
            return robot.having(robot.pieces.returning(lost))
    return robot
