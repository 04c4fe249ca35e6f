"""Reading a move that was made by hand."""

from dataclasses import replace
from functools import reduce
from operator import or_

import chess

from chessbot.planning.reading import Outcome, next_squares, one_mover, outcomes
from chessbot.robots.procedures import Procedure, choose
from chessbot.robots.procedures.board_check import centring, settle
from chessbot.robots.procedures.census import take_census
from chessbot.robots.procedures.survey import Survey
from chessbot.robots.records import Played, Question, Target
from chessbot.robots.robot import Robot
from chessbot.robots.wording import square_names

_PROMOTIONS = {"q": "Queen", "r": "Rook", "b": "Bishop", "n": "Knight"}
_NO_MOVE, _NO_FIT = "Nothing has moved. Move, then press Done.", "No legal move fits the board."
_HANDLED_MM = 3.2  # further than a slipping belt or the sensor's error can make a piece seem out


def read_move(robot: Robot, last: float) -> Procedure[Robot]:
    """`last` is the square where the move before ended, or -1."""
    assert robot.state.target
    legal = outcomes(robot.state.target.fen, None if last < 0 else int(last))
    survey = Survey(robot)
    likely = yield from _narrow_down(robot, survey, legal)
    if likely and (move := (yield from _which(robot, survey, likely))):
        return _played(robot, survey, move)
    census = yield from take_census(robot)
    for outcome in legal:
        fits = outcome != likely and outcome.covered == census.survey.seen.covered
        if fits and (move := (yield from _which(robot, census.survey, outcome))):
            return _played(robot, census.survey, move)
    return (yield from settle(robot, census, _NO_MOVE, _NO_FIT))


def _narrow_down(
    robot: Robot, survey: Survey, possible: tuple[Outcome, ...]
) -> Procedure[Outcome | None]:
    """None if no legal move fits, or if there are signs of more than one."""
    while possible:
        # A capture, with a second piece put where the mover could have gone, differs from the
        # quiet move only in how exactly the piece on the victim's square stands.
        spared = reduce(or_, (each.spared for each in possible)) if one_mover(possible) else 0
        known = survey.seen.known & ~(spared & ~survey.measured)
        if not (squares := next_squares(robot.machine, possible, known, survey.sensor)):
            for square in chess.SquareSet(spared):
                if not (yield from survey.untouched(square)):
                    return None
            return possible[0]
        yield from survey.visit(squares, closely=spared)
        possible = tuple(each for each in possible if survey.seen.allows(each.covered))
    return None


def _which(robot: Robot, survey: Survey, outcome: Outcome) -> Procedure[chess.Move | None]:
    """Ask what the sensor cannot tell."""
    origin, end = outcome.moves[0].from_square, outcome.moves[0].to_square
    ends = chess.SquareSet(move.to_square for move in outcome.moves)
    # A capture shows only as a piece gone, as does any piece that is lifted or takes illegally.
    if len(ends) > 1 or (end in survey.standing and not (yield from _handled(robot, survey, end))):
        names = tuple(sorted(square_names(ends.mask)))
        text = f"The piece from {chess.square_name(origin)} has gone. Where did it take?"
        question = Question(text, kind="capture", squares=names, at=robot.machine.squares[origin])
        name = yield from choose(question, {each: each for each in names} | {"": "Nowhere"})
        if not name:
            return None
        end = chess.parse_square(name)
    if not outcome.moves[0].promotion:
        return chess.Move(origin, end)
    name = chess.square_name(end)
    question = Question(f"What does the pawn on {name} become?", kind="promotion", squares=(name,))
    return chess.Move(
        origin, end, chess.PIECE_SYMBOLS.index((yield from choose(question, _PROMOTIONS)))
    )


def _handled(robot: Robot, survey: Survey, square: chess.Square) -> Procedure[bool]:
    """Whether what is on this square has surely been put there since the robot centred it."""
    if any(doubt.piece == survey.standing[square] for doubt in robot.state.doubts):
        return False
    heading = complex(*robot.machine.squares[square]) - complex(*survey.sensor)
    heading = heading / abs(heading) if heading else 1
    for turn in (1, 1j):
        if survey.displacement_mm(square) <= _HANDLED_MM:
            yield from survey.cross(square, heading * turn)
    return survey.displacement_mm(square) > _HANDLED_MM


def _played(robot: Robot, survey: Survey, move: chess.Move) -> Robot:
    """The layout follows what the hand did. A promoted pawn is taken to be still the pawn."""
    robot = centring(robot, survey, chess.BB_SQUARES[move.to_square])
    machine, state, standing = robot.machine, robot.state, survey.standing
    assert state.target
    ply, before = state.target.ply, chess.Board(state.target.fen)
    after = before.copy()
    after.push(move)
    steps = {move.from_square: move.to_square}
    if before.is_castling(move):
        steps[chess.lsb(before.rooks & ~after.rooks)] = chess.lsb(after.rooks & ~before.rooks)
    for start, end in steps.items():
        state = state.placed(standing[start], machine.squares[end])
    taken = chess.SquareSet(before.occupied_co[after.turn] & ~after.occupied_co[after.turn])
    state = replace(
        state.lifting(standing[square] for square in taken),
        played=Played(move.uci(), before.fen()),
        target=Target(ply + 1, after.fen()),
        storage_unsure=state.storage_unsure or bool(taken or move.promotion),
        unseen=tuple(chess.SquareSet(after.occupied & ~survey.seen.known)),
    )
    robot = survey.doubting(robot.with_state(state), chess.SquareSet(steps.values()).mask)
    return robot.concluded(True, f"It read {before.san(move)}.")
