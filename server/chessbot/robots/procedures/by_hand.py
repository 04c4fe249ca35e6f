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
from chessbot.robots.sensing.base import Survey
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
    if likely and (move := (yield from _which(robot, survey, likely))):
        return _played(robot, survey, move)
    census = yield from take_census(robot)
    for reading in legal:
        fits = reading != likely and reading.covered == census.survey.seen.covered
        if fits and (move := (yield from _which(robot, census.survey, reading))):
            return _played(robot, census.survey, move)
    return (yield from settle(robot, census, Success.no_move(), Phrase.no_fit()))


def _which(robot: Robot, survey: Survey, reading: Reading) -> Procedure[chess.Move | None]:
    """Ask what the sensor cannot tell."""
    origin, end = reading.moves[0].from_square, reading.moves[0].to_square
    ends = chess.SquareSet(move.to_square for move in reading.moves)
    if len(ends) > 1 or not (yield from _has_arrived(robot, survey, end)):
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


def _has_arrived(robot: Robot, survey: Survey, square: chess.Square) -> Procedure[bool]:
    """A capture shows only as a piece gone, as does any piece that is lifted or takes illegally."""
    if square not in survey.standing:
        return True
    victim_was_centred = survey.standing[square] not in robot.pieces.doubted
    return victim_was_centred and (yield from survey.was_handled(square))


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
