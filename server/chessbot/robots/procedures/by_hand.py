"""Reading a move that was made by hand."""

from dataclasses import replace

import chess

from chessbot.planning.reading import Reading, readings
from chessbot.robots.catalogue import Ask, Label, Phrase, Success
from chessbot.robots.places import square_names
from chessbot.robots.procedures.board_check import centring, doubting, settle
from chessbot.robots.procedures.census import take_census
from chessbot.robots.robot import Robot
from chessbot.robots.sensing import sensing_of
from chessbot.robots.sensing.base import Survey, pieces_by_square
from chessbot.robots.state import ReadMove
from chessbot.robots.steps import Marks, Procedure, ask

_PROMOTIONS = {
    Label.queen: chess.QUEEN,
    Label.rook: chess.ROOK,
    Label.bishop: chess.BISHOP,
    Label.knight: chess.KNIGHT,
}


def read_move(robot: Robot) -> Procedure[Robot]:
    target, errand = robot.seating.target, robot.activity.errand
    assert target
    assert isinstance(errand, ReadMove)
    legal, survey = readings(target.fen, errand.last), sensing_of(robot).survey()
    likely = yield from survey.tell_apart(legal)
    end = (yield from survey.arrival(likely)) if likely else None
    if errand.unasked and end is None:
        return _not_yet(robot, survey, may_be_a_move=likely is not None)
    if likely and (move := (yield from _which(robot, likely, end))):
        return (yield from _as_promoted(_played(robot, survey, move), move))
    census = yield from take_census(robot)
    for reading in legal:
        if reading != likely and reading.covered == census.survey.seen.covered:
            end = yield from census.survey.arrival(reading)
            if move := (yield from _which(robot, reading, end)):
                return (yield from _as_promoted(_played(robot, census.survey, move), move))
    return (yield from settle(robot, census, Success.no_move(), Phrase.no_fit()))


def _not_yet(robot: Robot, survey: Survey, may_be_a_move: bool) -> Robot:
    """Nobody has pressed Done, so the player may still be thinking with a piece in the hand."""
    expected = chess.SquareSet(survey.standing).mask
    is_astray = bool(survey.seen.covered & ~expected) and not may_be_a_move
    seating = robot.seating.telling(Phrase.no_fit().text if is_astray else None)
    return robot.having(seating).concluded(Success.no_move_yet())


def _which(
    robot: Robot, reading: Reading, end: chess.Square | None
) -> Procedure[chess.Move | None]:
    """Ask what the sensor cannot tell."""
    origin = reading.moves[0].from_square
    if end is None:
        ends = chess.SquareSet(move.to_square for move in reading.moves)
        names = tuple(sorted(square_names(ends.mask)))
        question = Ask.capture(square=chess.square_name(origin))
        marks = Marks(squares=names, at=robot.machine.squares[origin])
        answer = yield from ask(question, *names, Label.nowhere, marks=marks)
        if isinstance(answer, Label):
            return None
        end = chess.parse_square(answer)
    if not reading.moves[0].promotion:
        return chess.Move(origin, end)
    name = chess.square_name(end)
    kind = yield from ask(Ask.promotion(square=name), *_PROMOTIONS, marks=Marks(squares=(name,)))
    return chess.Move(origin, end, _PROMOTIONS[kind])


def _as_promoted(robot: Robot, move: chess.Move) -> Procedure[Robot]:
    """Whether the pawn was exchanged must be asked, unless a look at the storage will tell."""
    machine, pieces = robot.machine, robot.pieces
    if not move.promotion:
        return robot
    pawn = pieces_by_square(robot)[move.to_square]
    symbol = chess.Piece(move.promotion, pieces[pawn].symbol.isupper()).symbol()
    stored = [it.id for it in pieces.standing if it.symbol == symbol and it.at in machine.slots]
    is_away = symbol in pieces.away_symbols
    if (machine.sensor.measures and (stored or not machine.overflows)) or not (stored or is_away):
        return robot
    name = chess.square_name(move.to_square)
    marks = Marks(squares=(name,), at=machine.squares[move.to_square])
    answer = yield from ask(Ask.promoted(square=name), symbol, pieces[pawn].symbol, marks=marks)
    if answer != symbol:
        return robot
    at, taken = pieces[pawn].at, [pawn, *([] if is_away else stored[:1])]
    return robot.having(pieces.lifting(taken).putting(symbol, at, roughly_at=at))


def _played(robot: Robot, survey: Survey, move: chess.Move) -> Robot:
    """The layout follows what the hand did. A promoted pawn is taken to be still the pawn."""
    robot = centring(robot, survey, chess.BB_SQUARES[move.to_square])
    pieces, standing = robot.pieces, survey.standing
    assert robot.seating.target
    before = chess.Board(robot.seating.target.fen)
    after = before.copy()
    after.push(move)
    steps = {move.from_square: move.to_square}
    if before.is_castling(move):
        steps[chess.lsb(before.rooks & ~after.rooks)] = chess.lsb(after.rooks & ~before.rooks)
    for start, end in steps.items():
        pieces = pieces.placed(standing[start], robot.machine.squares[end])
    taken = chess.SquareSet(before.occupied_co[after.turn] & ~after.occupied_co[after.turn])
    pieces = replace(
        pieces.lifting(standing[square] for square in taken),
        storage_unsure=pieces.storage_unsure or bool(taken or move.promotion),
        unseen=tuple(chess.SquareSet(after.occupied & ~survey.seen.known)),
    )
    robot = robot.having(pieces, robot.seating.having_read(move.uci(), after.fen()))
    robot = doubting(robot, survey, chess.SquareSet(steps.values()).mask)
    return robot.concluded(Success.read(move=before.san(move)))
