"""Three ways from a census to a true layout. The planner then puts the pieces where they belong."""

import math
from collections import Counter
from dataclasses import replace

import chess

from chessbot.planning import Piece, position_of, shows
from chessbot.planning.layout import pawn_for, piece_name
from chessbot.profile import Point
from chessbot.robots.places import free_slots, pointing_at
from chessbot.robots.procedures import Procedure, choose, storage
from chessbot.robots.procedures.census import Census, way_of
from chessbot.robots.records import Doubt, Question
from chessbot.robots.robot import Robot
from chessbot.robots.state import RobotState
from chessbot.robots.wording import listed, piece_labels, place_name

_DONE = {"done": "Done"}


def belongs_on_board(robot: Robot, piece: int) -> bool:
    """Unless it was on its way to storage."""
    return robot.machine.square_at(way_of(robot, piece).path[-1][:2]) is not None


def as_found(robot: Robot, census: Census) -> Procedure[Robot]:
    """Nothing is amiss, but that a piece on its way to storage may have been taken."""
    state = robot.state
    for piece, at in census.found.items():
        state = _standing(state, piece, at)
    return (yield from _into_storage(robot.with_state(state), census.missing))


def as_wanted(robot: Robot, census: Census) -> Procedure[Robot]:
    """A person has finished the robot's work, and the pieces show its target."""
    machine, survey = robot.machine, census.survey
    assert robot.state.target
    position = position_of(robot.state.target.fen)
    on_squares = census.found_on_squares(machine)
    between = census.found.keys() - on_squares.values()
    kept = {
        square: piece
        for square, piece in survey.standing.items()
        if robot.state.layout[piece].symbol == position.get(square)
    }
    state = robot.state
    for piece in between:
        state = _standing(state, piece, census.found[piece])
    handled = {*survey.standing.values(), *census.found, *census.missing}
    state = state.lifting(handled - {*kept.values(), *between})
    state, places = yield from storage.take_stock(robot.with_state(state))
    for square in sorted(position.keys() - kept.keys(), key=lambda at: position[at] in "Pp"):
        at = census.found[on_squares[square]] if square in on_squares else survey.roughly_at(square)
        symbol = position[square]
        if symbol not in state.lifted + state.away and pawn_for(symbol) in state.lifted:
            symbol = pawn_for(symbol)
        doubt = Doubt.near(len(state.layout), at)
        state = state.putting(Piece(symbol, machine.squares[square])).doubting(doubt)
    return (yield from storage.account_for(robot.with_state(state), places))


def as_told(robot: Robot, census: Census) -> Procedure[Robot]:
    """A person says which piece is which, and brings back those that are nowhere."""
    machine, state = robot.machine, robot.state
    strays, places = [*census.missing, *census.found], [*census.extra, *census.found.values()]
    at_rest = state.target and shows(machine, state.layout, position_of(state.target.fen))
    for at in places:
        symbol = state.layout[strays[0]].symbol if strays else "other"
        if strays and not (at_rest and len(places) == len(census.missing) == 1):
            labels = piece_labels(state.layout[piece].symbol for piece in strays)
            question = Question(f"What is {place_name(machine, at)}?", kind="identify")
            symbol = yield from choose(
                pointing_at(machine, at, question), labels | {"other": "Another piece"}
            )
        if symbol == "other":
            text = f"Put the piece {place_name(machine, at)} back where it came from."
            yield from choose(pointing_at(machine, at, Question(text, kind="foreign")), _DONE)
            return robot.with_state(replace(robot.state, board_unsure=True))
        alike = [piece for piece in strays if state.layout[piece].symbol == symbol]
        strays.remove(piece := min(alike, key=lambda each: math.dist(state.layout[each].at, at)))
        state = _standing(state, piece, at).doubting(Doubt.near(piece, at))

    taken = {machine.square_at(at) for at in places} | {
        *chess.SquareSet(census.survey.seen.covered)
    }
    ends = {piece: machine.square_at(way_of(robot, piece).path[-1][:2]) for piece in strays}
    homes = {at: piece for piece, at in ends.items() if at is not None and at not in taken}
    if not homes:
        return (yield from _into_storage(robot.with_state(state), strays))
    symbols = tuple(state.layout[piece].symbol for piece in homes.values())
    names = tuple(map(chess.square_name, homes))
    wanted = (f"the {piece_name(each)} on {at}" for each, at in zip(symbols, names, strict=True))
    text = f"Put {listed(wanted)}, and put back whatever was taken."
    yield from choose(Question(text, kind="restore", squares=names, pieces=symbols), _DONE)
    for square, piece in homes.items():
        state = _standing(state, piece, machine.squares[square])
    return robot.with_state(replace(state, board_unsure=True))


def _standing(state: RobotState, piece: int, at: Point) -> RobotState:
    doubts = tuple(doubt for doubt in state.doubts if doubt.piece != piece)
    return replace(state.placed(piece, at), doubts=doubts)


def _into_storage(robot: Robot, taken: list[int]) -> Procedure[Robot]:
    """These have left the board. Any that is not in storage is asked for."""
    if not taken:
        return robot
    symbols, away = Counter(robot.state.layout[piece].symbol for piece in taken), robot.state.away
    robot = yield from storage.search_storage(robot.with_state(robot.state.lifting(taken)))
    if lost := tuple(((Counter(robot.state.away) - Counter(away)) & symbols).elements()):
        names = listed(f"the {piece_name(symbol)}" for symbol in lost)
        them = "them" if len(lost) > 1 else "it"
        text = f"The robot cannot find {names}. Put {them} in any free place in storage."
        question = Question(text, kind="store", slots=free_slots(robot), pieces=lost)
        if (yield from choose(question, _DONE | {"away": "Leave off the table"})) == "done":
            away = tuple((Counter(robot.state.away) - Counter(lost)).elements())
            return robot.with_state(
                replace(robot.state, lifted=lost, away=away, storage_unsure=True)
            )
    return robot
