"""Reading a move that was made by hand, checking the board, and putting it right."""

import math
from dataclasses import replace

import chess

from chessbot.planning import Piece
from chessbot.planning.layout import piece_name
from chessbot.planning.reading import Outcome, next_look, outcomes
from chessbot.robots.procedures import Procedure, ask
from chessbot.robots.procedures.scanning import safe_rest, sensor_fault
from chessbot.robots.procedures.survey import Survey, doubting_squares
from chessbot.robots.records import Notice, Played, Target
from chessbot.robots.robot import Robot
from chessbot.robots.wording import listed, square_names

_PROMOTIONS = (chess.QUEEN, chess.ROOK, chess.BISHOP, chess.KNIGHT)
_NO_MOVE, _NO_FIT = "Nothing has moved. Move, then press Done.", "No legal move fits the board."
_IN_ORDER, _ASTRAY = "Every square is as it should be.", "The board is not as it should be."


def read_move(robot: Robot, last: float) -> Procedure[Robot]:
    """`last` is the square where the move before ended, or -1."""
    assert robot.state.target
    fen, handled = robot.state.target.fen, 0
    while True:
        survey = Survey(robot)
        outcome = yield from _narrow_down(
            robot, survey, outcomes(fen, None if last < 0 else int(last))
        )
        if outcome and (move := (yield from _which(outcome))):
            return doubting_squares(
                _played(robot, move), handled | outcome.telling | survey.off_centre
            )
        result, handled = yield from _compare(robot, survey, handled, _NO_MOVE, _NO_FIT)
        if result:
            return result


def check_board(robot: Robot) -> Procedure[Robot]:
    robot, handled = robot.with_state(replace(robot.state, storage_unsure=True)), 0
    while True:
        result, handled = yield from _compare(robot, Survey(robot), handled, _IN_ORDER, _ASTRAY)
        if result:
            return result


def _compare(
    robot: Robot, survey: Survey, handled: int, if_alike: str, if_not: str
) -> Procedure[tuple[Robot | None, int]]:
    """The whole board against the layout. None to look again, and the squares handled so far."""
    yield from survey.look_everywhere()
    differing = survey.seen.covered ^ _expected(robot)
    handled |= survey.off_centre | differing
    if not differing:
        return _told(doubting_squares(robot, handled), if_alike), handled
    mended = yield from _put_right(robot, survey, if_not)
    if mended and not mended.state.fault:
        mended = doubting_squares(mended, handled)
    return mended, handled


def _narrow_down(
    robot: Robot, survey: Survey, possible: tuple[Outcome, ...]
) -> Procedure[Outcome | None]:
    while possible:
        square = next_look(robot.machine, possible, survey.seen.known, survey.sensor)
        if square is None:
            break
        yield from survey.look(square)
        possible = tuple(each for each in possible if survey.seen.allows(each.covered))
    else:
        return None
    (outcome,) = possible
    # A capture shows only as a piece gone. If the victim seems untouched, look further.
    if not outcome.telling & outcome.covered & (survey.not_exact | ~_expected(robot)):
        yield from survey.look_everywhere()
    return outcome if survey.seen.allows(outcome.covered) else None


def _which(outcome: Outcome) -> Procedure[chess.Move | None]:
    """Ask what the sensor cannot tell."""
    origin = outcome.moves[0].from_square
    ends = sorted({move.to_square for move in outcome.moves}, key=chess.square_name)
    choice = 0
    if len(ends) > 1:
        names = [chess.square_name(end) for end in ends]
        text = f"The piece from {chess.square_name(origin)} has taken something. Where?"
        choice = yield from ask(text, *names, "Nowhere", squares=names)
        if choice == len(ends):
            return None
    promotion = None
    if outcome.moves[0].promotion:
        end, kinds = chess.square_name(ends[choice]), map(chess.piece_name, _PROMOTIONS)
        text = f"What does the pawn on {end} become?"
        promotion = _PROMOTIONS[(yield from ask(text, *map(str.capitalize, kinds), squares=[end]))]
    return chess.Move(origin, ends[choice], promotion)


def _played(robot: Robot, move: chess.Move) -> Robot:
    """The layout follows what the hand did. A promoted pawn is taken to be still the pawn."""
    machine, state = robot.machine, robot.state
    assert state.target
    ply, before = state.target.ply, chess.Board(state.target.fen)
    after = before.copy()
    after.push(move)
    mover = before.turn
    for square in chess.SquareSet(before.occupied_co[not mover] & ~after.occupied_co[not mover]):
        victim = _piece_on(robot, square)
        lifted = (*state.lifted, state.layout[victim].symbol)
        state = replace(state.without(victim), lifted=lifted, storage_unsure=True)
    steps = [(move.from_square, move.to_square)]
    if before.is_castling(move):
        steps.append(
            (chess.lsb(before.rooks & ~after.rooks), chess.lsb(after.rooks & ~before.rooks))
        )
    for start, end in steps:
        state = state.placed(_piece_on(robot.with_state(state), start), machine.squares[end])
    state = replace(
        state,
        played=Played(move.uci(), before.fen()),
        target=Target(ply + 1, after.fen()),
        storage_unsure=state.storage_unsure or bool(move.promotion),
    )
    return robot.with_state(state).concluded(True, f"It read {before.san(move)}.")


def _put_right(robot: Robot, survey: Survey, finding: str) -> Procedure[Robot | None]:
    """The layout as the pieces stand, from which the planner puts them back. None to look again."""
    machine, covered, expected = robot.machine, survey.seen.covered, _expected(robot)
    if covered in (0, chess.BB_ALL):
        pieces, rest = (
            [piece.at for piece in robot.state.layout],
            safe_rest(machine, survey.sensor, []),
        )
        if fault := (yield from sensor_fault(machine, survey.sensor, pieces, rest)):
            return robot.with_state(replace(robot.state, fault=fault))
    left, arrived = expected & ~covered, covered & ~expected
    seen = [f"nothing on {listed(square_names(left))}"] if left else []
    seen += [f"something on {listed(square_names(arrived))}"] if arrived else []
    text = f"{finding} The sensor sees {', but '.join(seen)}."
    squares = square_names(left | arrived)
    if (yield from ask(text, "Put the pieces back", "Look again", squares=squares)):
        return None
    state, strays = robot.state, [_piece_on(robot, square) for square in chess.SquareSet(left)]
    for square in chess.SquareSet(arrived):
        name, at = chess.square_name(square), machine.squares[square]
        kinds = sorted({state.layout[index].symbol for index in strays})
        if not kinds:
            yield from ask(f"Take the piece on {name} off the board.", "Done", squares=[name])
            continue
        choices = [piece_name(kind).capitalize() for kind in kinds]
        which = len(kinds) > 1 and (yield from ask(f"What is on {name}?", *choices, squares=[name]))
        alike = [index for index in strays if state.layout[index].symbol == kinds[which]]
        strays.remove(
            index := min(alike, key=lambda each: math.dist(robot.state.layout[each].at, at))
        )
        state = state.placed(index, at)
    if strays:
        yield from _ask_for(robot, [state.layout[index] for index in strays])
    return robot.with_state(replace(state, storage_unsure=True)).concluded(
        True, "It put pieces back."
    )


def _ask_for(robot: Robot, pieces: list[Piece]) -> Procedure[None]:
    names = [robot.machine.square_name(piece.at) or "" for piece in pieces]
    places = (
        f"the {piece_name(symbol)} on {name}"
        for (symbol, _), name in zip(pieces, names, strict=True)
    )
    text = f"Put {listed(places)}, and put back whatever was taken."
    yield from ask(text, "Done", squares=names)


def _expected(robot: Robot) -> int:
    squares = (robot.machine.square_at(piece.at) for piece in robot.state.layout)
    return chess.SquareSet(square for square in squares if square is not None).mask


def _piece_on(robot: Robot, square: chess.Square) -> int:
    return [robot.machine.square_at(piece.at) for piece in robot.state.layout].index(square)


def _told(robot: Robot, text: str) -> Robot:
    fen = robot.state.target.fen if robot.state.target else ""
    return robot.with_state(replace(robot.state, notice=Notice(text, fen))).concluded(True, text)
