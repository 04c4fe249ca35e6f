"""Looking at the whole board after hands may have been there, and making sense of what differs."""

from dataclasses import replace

import chess

from chessbot.game.outcome import side_to_move
from chessbot.planning.layout import piece_name, position_of
from chessbot.planning.reading import readings
from chessbot.robots.catalogue import Ask, Label, Message, Phrase, Success
from chessbot.robots.places import listed, square_names
from chessbot.robots.procedures import handwork, mending
from chessbot.robots.procedures.census import Census, take_census
from chessbot.robots.robot import Robot
from chessbot.robots.sensing import sensing_of
from chessbot.robots.sensing.base import Survey, pieces_by_square
from chessbot.robots.state import Doubt, ReadMove
from chessbot.robots.steps import Marks, Procedure, ask


def check_board(robot: Robot) -> Procedure[Robot]:
    census = yield from take_census(robot)
    return (yield from settle(robot, census, Success.in_order(), Phrase.astray()))


def roll_call(robot: Robot) -> Procedure[Robot]:
    """Look for the pieces that reading a move left unseen, in case a second one has moved."""
    survey = sensing_of(robot).survey()
    yield from survey.look_at(chess.SquareSet(survey.standing.keys() & robot.pieces.unseen).mask)
    astray = not survey.seen.allows(chess.SquareSet(survey.standing).mask)
    robot = centring(robot, survey)
    if survey.suggests_slip():  # a hand may be to blame, so it only suspects
        robot = robot.having(robot.carriage.suspicious())
    return robot.having(replace(robot.pieces, unseen=(), board_unsure=astray))


def centring(robot: Robot, survey: Survey, handled: int = 0) -> Robot:
    """The pieces on the `handled` squares are to be centred, and any that seemed to need it."""
    off_centre = survey.off_centre()
    unexplained = {survey.standing[at] for at in chess.SquareSet(off_centre & ~handled)}
    if unexplained - robot.pieces.doubted:
        robot = robot.having(robot.carriage.suspicious())
    return doubting(robot, survey, handled | off_centre)


def doubting(robot: Robot, survey: Survey, squares: int) -> Robot:
    """The pieces on these squares are to be found exactly, and then centred."""
    doubts = (
        Doubt.near(piece, survey.roughly_at(square))
        for square, piece in pieces_by_square(robot).items()
        if chess.BB_SQUARES[square] & squares
    )
    return robot.having(robot.pieces.doubting(doubts))


def settle(robot: Robot, census: Census, if_alike: Message, if_not: Message) -> Procedure[Robot]:
    """Bring the layout into line with the census. Any errand that is left standing begins again."""
    if census.fault:
        return robot.halted(census.fault)
    unsure, target = centring(robot, census.survey), robot.seating.target
    robot = unsure.having(
        replace(unsure.pieces, board_unsure=False, unseen=(), storage_unsure=True)
    )
    unwanted = handwork.to_take(robot, position_of(target.fen)) if target else ()
    missed = (piece for piece in census.missing if piece not in unwanted)
    off_the_board = any(mending.square_of(robot, piece) is not None for piece in missed)
    if not (census.extra or off_the_board):
        robot = yield from mending.as_found(robot, census)
        if robot.activity.errand:  # only someone who asked for the look is told that all is well
            robot = robot.having(robot.seating.telling(if_alike.text))
        return robot.concluded(if_alike)
    match (yield from _ask_what_to_do(robot, census, if_not)):
        case Label.move:
            return robot.having(robot.activity.on_errand(ReadMove()))
        case Label.shown:
            return (yield from mending.as_wanted(robot, census)).concluded(Success.in_order())
        case Label.faulty:
            return _ignoring(unsure, census)
        case Label.back:
            return (yield from mending.as_told(robot, census)).concluded(Success.put_back())
    return unsure


def _ask_what_to_do(robot: Robot, census: Census, finding: Message) -> Procedure[Label]:
    standing = census.survey.standing
    left = chess.SquareSet(at for at in standing if standing[at] in census.missing).mask
    squares = map(robot.machine.square_at, census.extra)
    arrived = chess.SquareSet(square for square in squares if square is not None).mask
    lost = [robot.pieces[each].symbol for each in census.missing if each not in standing.values()]
    seen = [Phrase.bare(squares=listed(square_names(left)))] if left else []
    seen += [Phrase.dropped(piece=piece_name(symbol)) for symbol in lost]
    seen += [Phrase.covered(squares=listed(square_names(arrived)))] if arrived else []
    words = ", but ".join(phrase.text for phrase in seen or [Phrase.stored()])
    options = [*_explanations(robot, census, arrived), Label.back, Label.again]
    options += [Label.faulty] if robot.machine.sensor.watches and left | arrived else []
    marks = Marks(squares=square_names(left | arrived))
    return (yield from ask(Ask.astray(finding=finding.text, seen=words), *options, marks=marks))


def _ignoring(robot: Robot, census: Census) -> Robot:
    """The switches that differ are dead or stuck. The look is then taken again without them."""
    differing = census.survey.seen.covered ^ chess.SquareSet(census.survey.standing).mask
    matrix = robot.machine.matrix
    ignored = tuple(sorted({*matrix.ignored, *square_names(differing)}))
    return robot.with_profile(sensor=matrix.model_copy(update={"ignored": ignored}))


def _explanations(robot: Robot, census: Census, arrived: int) -> list[Label]:
    """What a person may have meant, if it fits the squares that are covered."""
    target = robot.seating.target
    if target is None or robot.activity.reading:
        return []
    board, found = chess.Board(target.fen), census.found_on_squares(robot.machine)
    covered = census.survey.seen.covered | arrived | chess.SquareSet(found).mask
    if not robot.has_laid_out(target.fen):
        return [Label.shown] if covered == board.occupied else []
    is_legal = any(reading.covered == covered for reading in readings(target.fen, None))
    return [Label.move] if is_legal and side_to_move(board) in robot.seating.at_board else []
