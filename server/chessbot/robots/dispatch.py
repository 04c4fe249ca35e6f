"""Decides a robot's next order."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from chessbot.game import Game
from chessbot.planning import (
    Carry,
    Layout,
    MissingPieces,
    NoRoute,
    Position,
    position_of,
    reconcile,
    shows,
)
from chessbot.profile import Machine
from chessbot.robots import drift
from chessbot.robots.commands import done
from chessbot.robots.errands import ERRANDS
from chessbot.robots.procedures import Procedure, borrowing, next_step
from chessbot.robots.procedures.board_check import check_board, roll_call
from chessbot.robots.procedures.jogging import homing
from chessbot.robots.procedures.recovery import settle_doubt, take_bearings
from chessbot.robots.procedures.route import carry_if_clear
from chessbot.robots.procedures.storage import search_storage
from chessbot.robots.protocol import Order
from chessbot.robots.records import Job, Question, Target
from chessbot.robots.robot import Robot
from chessbot.robots.state import RobotState
from chessbot.robots.waiting import waiting

_FAR_BEHIND_PLIES = 8
_ON_THE_SPOT_MM = 1.0
_REVISION = 3  # of the procedures. One that other code began starts afresh


@dataclass
class _Plan:
    layout: Layout
    position: Position
    carries: list[Carry]


class Dispatcher:
    """For one robot. It remembers its last plan only to save working it out again."""

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self._plan: _Plan | None = None

    def decide(self, robot: Robot, game: Game | None) -> Robot:
        """The robot with a new order or question, if there is anything to do."""
        state, settings = robot.state, robot.machine.settings
        if state.at_work:
            return robot
        if state.profile_id not in ("", settings["profile_id"]):
            return robot.with_state(state.ordered(Order(kind="configure", settings=settings)))
        if state.pressed:
            robot = robot.with_state(replace(state, pressed=False))
            ready = game and robot.awaits_hand(game)
            return self.decide(done(robot, game, game.turn) if game and ready else robot, game)
        if state.fault or state.question or state.played or not (state.errand or state.target):
            return robot
        kind = ERRANDS[state.errand.kind] if state.errand else None
        drawing = state.in_drawing and state.in_drawing.begun
        if not state.homed and (kind is None or kind.needs_home or drawing):
            return self._pursue("homing", homing, robot, game)
        if drawing:  # the fleet gives it its strokes, from the store
            return robot
        if state.doubts and kind and kind.needs_centres:
            return self._pursue(f"doubt {state.doubts[0]}", settle_doubt, robot, game)
        if state.errand and kind:
            numbers = state.errand.numbers
            return self._pursue(
                state.errand.kind, lambda robot: kind.procedure(robot, *numbers), robot, game
            )
        if game and state.board_unsure and not state.procedure:
            robot = robot.with_state(replace(state, target=self._follow(state, game)))
        if look := _next_look(robot):
            return self._pursue(*look, robot, game)
        return self._show(robot, game)

    def _pursue(
        self,
        name: str,
        procedure: Callable[[Robot], Procedure[Robot]],
        robot: Robot,
        game: Game | None,
    ) -> Robot:
        state = robot.state
        if state.procedure != (name := f"{_REVISION} {name}"):
            route = state.route if procedure is carry_if_clear else None
            state = replace(state.afresh(), procedure=name, origin=state.carriage, route=route)
        step = next_step(procedure(robot.with_state(state)), state.findings)
        if isinstance(step, Order):
            return robot.with_state(state.ordered(step, for_procedure=True))
        if isinstance(step, Question):
            return robot.with_state(state.asking(step))
        finished = step.with_state(step.state.afresh())
        return self.decide(finished, game) if finished.machine is self.machine else finished

    def _show(self, robot: Robot, game: Game | None) -> Robot:
        """Work towards the game's position, or with no game towards the target."""
        state = robot.state
        if game:
            pickup = state.pickup if state.pickup and state.pickup.fen == game.fen else None
            state = replace(state, pickup=pickup, target=self._follow(state, game))
        assert state.target
        robot, position = robot.with_state(state), position_of(state.target.fen)
        by_hand = borrowing.needed(robot, position)
        position = {square: position[square] for square in position.keys() - by_hand.keys()}
        if not shows(self.machine, state.layout, position):
            robot = robot.with_state(self._carrying(state.afresh(), position))
            return self.decide(robot, game) if robot.state.route else robot
        if state.unseen:  # only now, so that it does not keep the reply waiting
            return self._pursue("roll call", roll_call, robot, game)
        if by_hand:
            return self._pursue("borrow", partial(borrowing.ask_for, wanted=by_hand), robot, game)
        return robot.with_state(waiting(robot, game) if game else replace(state, target=None))

    def _carrying(self, state: RobotState, position: Position) -> RobotState:
        try:
            carry = self._next_carry(state, position)
        except NoRoute:
            return replace(state, fault="no_route")
        except MissingPieces:
            return replace(state, fault="too_few_pieces")
        base_mm = self.machine.profile.pieces.width_range_mm(state.layout[carry.piece].symbol)
        order = Order(kind="carry", path=carry.path, base_mm=base_mm)
        if state.at_board and math.dist(carry.start, carry.end) > _ON_THE_SPOT_MM:
            return replace(state, route=Job(order, carry.piece))
        return state.ordered(order, carry.piece)

    def _follow(self, state: RobotState, game: Game) -> Target:
        """Move by move, or straight to the present when far behind or after a takeback."""
        now, target = len(game.plies), state.target
        if target is None or target.ply > now or game.fen_at(target.ply) != target.fen:
            return Target(now, game.fen)
        if target.ply == now or not shows(self.machine, state.layout, position_of(target.fen)):
            return target
        ply = now if now - target.ply > _FAR_BEHIND_PLIES else target.ply + 1
        return self._follow(replace(state, target=Target(ply, game.fen_at(ply))), game)

    def _next_carry(self, state: RobotState, position: Position) -> Carry:
        plan = self._plan
        if plan and plan.position == position:
            layout = plan.layout
            for carry in plan.carries:
                if layout == state.layout:
                    return carry
                layout = carry.applied_to(layout)
        carries = reconcile(self.machine, state.layout, position, state.carriage)
        self._plan = _Plan(state.layout, position, carries)
        return carries[0]


def _next_look(robot: Robot) -> tuple[str, Callable[[Robot], Procedure[Robot]]] | None:
    """What the sensor has to settle before the next carry, and its name."""
    state = robot.state
    if state.board_unsure:
        return "board", check_board
    cut_short = any(len(doubt.path) > 1 for doubt in state.doubts)
    if not cut_short and drift.landmark(robot.machine, state) is not None:
        return "bearings", take_bearings
    if state.doubts:
        return f"doubt {state.doubts[0]}", settle_doubt
    if state.storage_unsure:
        return "storage", search_storage
    return ("route", carry_if_clear) if state.route else None
