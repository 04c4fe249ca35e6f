"""What people can ask of a robot. Each returns the robot changed, for `Fleet.change`."""

import math
from collections.abc import Sequence
from dataclasses import replace

import chess

from chessbot.game import Game, NotNow, Side
from chessbot.planning import Piece, PlanningError, position_of, require_pieces, starting_layout
from chessbot.profile import Machine, Point, Profile
from chessbot.profile.machine import NO_BOARD
from chessbot.robots.errands import ERRANDS
from chessbot.robots.procedures.jogging import CLEAR_OF_PULL_MM
from chessbot.robots.records import Doubt, Drawing, Drift, Errand, Target
from chessbot.robots.robot import Robot
from chessbot.robots.state import RobotState
from chessbot.robots.waiting import last_square


def stop(robot: Robot) -> Robot:
    return robot.with_state(robot.state.stopping("stop_pressed"))


def resume(robot: Robot) -> Robot:
    """A robot that has stopped invites hands, so it looks at the whole board before it goes on."""
    if not robot.state.fault:
        return robot
    state = replace(robot.state, fault=None, stopped=False, mishaps=0, restarts=0)
    return robot.with_state(replace(state.afresh(), board_unsure=bool(robot.machine.squares)))


def show(robot: Robot, game: Game, at_board: tuple[Side, ...]) -> Robot:
    state = _aiming_at(robot.state, Target(len(game.plies), game.fen))
    state = replace(state, at_board=at_board, takes_rematch=True)
    return replace(robot, game_id=game.id, state=state)


def decline_rematch(robot: Robot) -> Robot:
    """It finishes its game, but the next one takes someone who may start games on it."""
    return robot.with_state(replace(robot.state, takes_rematch=False))


def start_errand(robot: Robot, kind: str, *numbers: float) -> Robot:
    """It replaces any other errand, and lifts any fault but a Stop."""
    if ERRANDS[kind].needs_board and not robot.machine.squares:
        raise NotNow(NO_BOARD)
    robot = _free_to_move(robot)
    state = replace(robot.state.afresh(), errand=Errand(kind, numbers))
    if ERRANDS[kind].homes_afresh:
        state = replace(state, homed=False)
    if ERRANDS[kind].needs_layout:
        return robot.with_state(state)
    return replace(robot, game_id=None, state=replace(state, target=None))


def cancel_errand(robot: Robot) -> Robot:
    return robot.concluded(False, "It was cancelled.")


def require_free_to_draw(robot: Robot) -> None:
    _free_to_move(robot)
    if other := robot.state.in_drawing:
        raise NotNow(f"The robot has “{other.title}” to draw. Cancel that on the operator's page.")


def draw(robot: Robot, drawing: Drawing) -> Robot:
    require_free_to_draw(robot)
    verdicts = tuple(each for each in robot.state.verdicts if each.errand != "draw")
    state = replace(robot.state, drawing=drawing, verdicts=verdicts)
    return start_errand(robot.with_state(state), "draw")


def cancel_drawing(robot: Robot, drawing_id: str) -> Robot:
    drawing = robot.state.in_drawing
    return cancel_errand(robot) if drawing and drawing.id == drawing_id else robot


def jog(robot: Robot, dx: float, dy: float) -> Robot:
    """A short step from under a piece goes on until it is out of the magnet's pull."""
    state, length = robot.state, math.hypot(dx, dy)
    x, y = state.errand.numbers if state.errand and state.errand.kind == "jog" else state.carriage
    if length and any(piece.at == (x, y) for piece in state.layout):
        stretch = max(1, (robot.machine.profile.magnet.pull_mm + CLEAR_OF_PULL_MM + 1) / length)
        dx, dy = dx * stretch, dy * stretch
    return start_errand(robot.with_state(replace(state, stays=True)), "jog", x + dx, y + dy)


def answer(robot: Robot, question_id: int, choice: int) -> Robot:
    state, question = robot.state, robot.state.question
    if question is None or question.id != question_id or not 0 <= choice < len(question.choices):
        raise NotNow("The robot is not asking that any more.")
    return robot.with_state(state.answered(choice))


def seat_at_board(robot: Robot, side: Side, at_board: bool) -> Robot:
    """Routes go unchecked once the last seat has left, so then the whole board is looked at."""
    state = robot.state
    sides = {*state.at_board} - {side} | ({side} if at_board else set())
    unsure = state.board_unsure or bool(state.at_board and not sides)
    return robot.with_state(replace(state, at_board=tuple(sorted(sides)), board_unsure=unsure))


def done(robot: Robot, game: Game, side: Side) -> Robot:
    """The player at the board has moved. A second press while it reads changes nothing."""
    game.require_in_play()
    if side not in robot.state.at_board or side != game.turn:
        raise NotNow("Done is for a player at the board, after making their move.")
    if robot.state.reading:
        return robot
    if not robot.awaits_hand(game):
        raise NotNow("The robot is not ready. Wait until it has finished, then press Done.")
    last = last_square(game)
    reading = Errand("read", (-1 if last is None else last,))
    return robot.with_state(replace(robot.state, errand=reading, notice=None))


def check_board(robot: Robot) -> Robot:
    state = robot.state
    if state.errand or state.question or state.fault or (state.homed and not state.settled):
        raise NotNow("The robot is busy. Check the board once it is at rest.")
    return start_errand(robot.with_state(replace(state, notice=None)), "check_board")


def set_up(robot: Robot) -> Robot:
    """Give up its game, and set the pieces up for a new one."""
    robot = _free_to_move(robot if robot.state.reading else cancel_errand(robot))
    require_pieces(robot.state.whole_set, position_of(chess.STARTING_FEN))
    state = _aiming_at(robot.state, Target(0, chess.STARTING_FEN))
    return replace(robot, game_id=None, state=state)


def set_pieces(robot: Robot, pieces: Sequence[tuple[str, str | int]]) -> Robot:
    """Where the pieces really are: each one's FEN letter, and its square or the index of its slot.

    A hand is not exact, so the sensor will find the centre of each that was not there before.
    """
    if not robot.machine.squares:
        raise NotNow(NO_BOARD)
    _require_at_rest(robot)
    layout = tuple(Piece(symbol, _point(robot.machine, place)) for symbol, place in pieces)
    if len({piece.at for piece in layout}) < len(layout):
        raise PlanningError("Two pieces cannot stand in one place.")
    if len(layout) > len(robot.machine.slots) + 2 or not layout:
        raise PlanningError(f"This robot takes 1 to {len(robot.machine.slots) + 2} pieces.")
    doubted = {doubt.piece for doubt in robot.state.doubts}
    sure = {piece.at for index, piece in enumerate(robot.state.layout) if index not in doubted}
    return robot.with_state(_laid_out(robot.state, layout, sure))


def set_profile(robot: Robot, profile: Profile) -> Robot:
    """The pieces keep their squares. The robot is sent the profile, and restarts with it."""
    _require_at_rest(robot)
    old, new = robot.machine, Machine.of(profile)
    if bool(old.squares) != bool(new.squares):
        return replace(
            robot,
            machine=new,
            game_id=None,
            state=_laid_out(
                replace(robot.state, target=None, board_unsure=False),
                starting_layout(new),
                {*new.squares},
            ),
        )
    free, layout = list(new.slots), []
    for symbol, at in robot.state.layout:
        if (square := old.square_at(at)) is not None:
            place = at if new.squares == old.squares else new.squares[square]
        elif new.slots == old.slots:
            place = at
        elif not free:
            raise PlanningError(f"The new storage has only {len(new.slots)} slots. Remove pieces.")
        else:
            free.remove(place := min(free, key=lambda slot: math.dist(slot, at)))
        layout.append(Piece(symbol, place))
    state = replace(robot.state, layout=tuple(layout)).concluded(False, "The profile changed.")
    moved = [at for at, piece in enumerate(layout) if piece != robot.state.layout[at]]
    doubts = (Doubt.near(at, layout[at].at) for at in moved if layout[at].at in new.slots)
    return replace(robot, machine=new, state=state.afresh().doubting(*doubts))


def _aiming_at(state: RobotState, target: Target) -> RobotState:
    """A move made by hand stays with its game, and whoever sat there may have moved anything."""
    unsure = state.board_unsure or state.reading or bool(state.at_board)
    if state.reading or not state.errand:
        state = replace(state.afresh(), errand=None)
    return replace(state, target=target, pickup=None, played=None, at_board=(), board_unsure=unsure)


def _laid_out(state: RobotState, layout: tuple[Piece, ...], sure: set[Point]) -> RobotState:
    doubts = [Doubt.near(at, piece.at) for at, piece in enumerate(layout) if piece.at not in sure]
    state = replace(state.afresh(), lifted=(), away=(), unseen=(), drift=Drift())
    return replace(state, layout=layout, doubts=tuple(doubts))


def _point(machine: Machine, place: str | int) -> Point:
    if place in chess.SQUARE_NAMES:
        return machine.squares[chess.parse_square(str(place))]
    if isinstance(place, int) and 0 <= place < len(machine.slots):
        return machine.slots[place]
    raise PlanningError(f"{place!r} is neither a square nor one of this robot's slots.")


def _free_to_move(robot: Robot) -> Robot:
    if robot.state.stopped:
        raise NotNow("The robot has been stopped. Press Resume first.")
    return resume(robot)


def _require_at_rest(robot: Robot) -> None:
    job = robot.state.job
    if (job and job.piece is not None) or robot.state.unchecked:
        raise NotNow("The robot is moving a piece. Wait for it, or press Stop.")
