"""Looking at the whole board after hands may have been there, and making sense of what differs."""

from dataclasses import replace

import chess

from chessbot.game.outcome import side_to_move
from chessbot.planning import position_of, shows
from chessbot.planning.layout import piece_name
from chessbot.planning.reading import outcomes, tour
from chessbot.profile import Point
from chessbot.robots import drift
from chessbot.robots.procedures import Procedure, choose, mending
from chessbot.robots.procedures.census import Census, take_census
from chessbot.robots.procedures.survey import Survey
from chessbot.robots.records import Errand, Notice, Question
from chessbot.robots.robot import Robot
from chessbot.robots.wording import listed, square_names

_IN_ORDER, _ASTRAY = "Every square is as it should be.", "The board is not as it should be."


def check_board(robot: Robot) -> Procedure[Robot]:
    census = yield from take_census(robot)
    return (yield from settle(robot, census, _IN_ORDER, _ASTRAY))


def roll_call(robot: Robot) -> Procedure[Robot]:
    """Pass under the pieces that reading a move left unseen, in case a second one has moved."""
    survey = Survey(robot)
    wanted = chess.SquareSet(survey.standing.keys() & robot.state.unseen).mask
    if wanted:
        yield from survey.skim(tour(robot.machine, survey.sensor, wanted))
    while unseen := wanted & ~survey.seen.known:
        yield from survey.visit(tour(robot.machine, survey.sensor, unseen))
    astray = not survey.seen.allows(chess.SquareSet(survey.standing).mask)
    state = drift.after_survey(robot.machine, centring(robot, survey, 0).state, survey.chords)
    return robot.with_state(replace(state, unseen=(), board_unsure=astray))


def centring(robot: Robot, survey: Survey, handled: int) -> Robot:
    """The pieces on the `handled` squares are to be centred, and any that seemed to need it."""
    doubted = {doubt.piece for doubt in robot.state.doubts}
    off_centre = survey.off_centre()
    if any(survey.standing[at] not in doubted for at in chess.SquareSet(off_centre & ~handled)):
        robot = robot.with_state(drift.suspicious(robot.state))
    return survey.doubting(robot, handled | off_centre)


def settle(robot: Robot, census: Census, if_alike: str, if_not: str) -> Procedure[Robot]:
    """Bring the layout into line with the census. Any errand that is left standing begins again."""
    if census.fault:
        return robot.with_state(replace(robot.state, fault=census.fault))
    unsure = centring(robot, census.survey, 0)
    robot = unsure.with_state(
        replace(unsure.state, board_unsure=False, unseen=(), storage_unsure=True)
    )
    if not census.extra and not any(mending.belongs_on_board(robot, at) for at in census.missing):
        return _told((yield from mending.as_found(robot, census)), if_alike)
    match (yield from _ask_what_to_do(robot, census, if_not)):
        case "move":
            return robot.with_state(replace(robot.state, errand=Errand("read", (-1,))))
        case "shown":
            return (yield from mending.as_wanted(robot, census)).concluded(True, _IN_ORDER)
        case "back":
            return (yield from mending.as_told(robot, census)).concluded(
                True, "It put pieces back."
            )
    return unsure


def _ask_what_to_do(robot: Robot, census: Census, finding: str) -> Procedure[str]:
    machine, state, standing = robot.machine, robot.state, census.survey.standing
    left = chess.SquareSet(at for at in standing if standing[at] in census.missing).mask
    arrived = _squares(robot, census.extra)
    lost = [state.layout[at].symbol for at in census.missing if at not in standing.values()]
    seen = [f"nothing on {listed(square_names(left))}"] if left else []
    seen += [f"no {piece_name(symbol)} where it was being moved" for symbol in lost]
    seen += [f"something on {listed(square_names(arrived))}"] if arrived else []
    text = f"{finding} The sensor sees {', but '.join(seen or ['something in storage'])}."
    labels = {"back": "Put the pieces back", "again": "Look again"}
    if state.target and not state.reading:
        board, found = chess.Board(state.target.fen), census.found_on_squares(machine)
        covered = census.survey.seen.covered | arrived | chess.SquareSet(found).mask
        if not shows(machine, state.layout, position_of(state.target.fen)):
            if covered == board.occupied:
                labels = {"shown": "They show the game's position"} | labels
        elif side_to_move(board) in state.at_board and any(
            outcome.covered == covered for outcome in outcomes(state.target.fen, None)
        ):
            labels = {"move": "That is my move"} | labels
    question = Question(text, kind="astray", squares=tuple(square_names(left | arrived)))
    return (yield from choose(question, labels))


def _squares(robot: Robot, points: list[Point]) -> int:
    squares = (robot.machine.square_at(at) for at in points)
    return chess.SquareSet(square for square in squares if square is not None).mask


def _told(robot: Robot, text: str) -> Robot:
    """Only a person who asked for the look is told that nothing was wrong."""
    state = robot.state
    if state.errand and state.target:
        robot = robot.with_state(replace(state, notice=Notice(text, state.target.fen)))
    return robot.concluded(True, text)
