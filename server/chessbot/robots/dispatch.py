"""Decides a robot's next order."""

from dataclasses import dataclass, replace

import chess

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
from chessbot.planning.anticipation import likely_start, start_for_piece
from chessbot.planning.layout import Waypoint
from chessbot.profile import Machine
from chessbot.robots import drift
from chessbot.robots.errands import ERRANDS
from chessbot.robots.procedures import Procedure, next_step
from chessbot.robots.procedures.recovery import settle_doubt
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.state import Question, RobotState, Target

_FAR_BEHIND_PLIES = 8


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
        if state.fault or state.question or not (state.errand or state.target):
            return robot
        kind = ERRANDS[state.errand.kind] if state.errand else None
        if not state.homed and (kind is None or kind.needs_home):
            return robot.with_state(state.ordered(Order(kind="home")))
        if state.doubts and (kind is None or (kind.needs_home and kind.needs_layout)):
            return self._pursue(f"doubt {state.doubts[0]}", settle_doubt(robot), robot, game)
        if state.errand and kind:
            procedure = kind.procedure(robot, *state.errand.numbers)
            return self._pursue(state.errand.kind, procedure, robot, game)
        return robot.with_state(self._show(state, game))

    def _pursue(
        self, name: str, procedure: Procedure[Robot], robot: Robot, game: Game | None
    ) -> Robot:
        state = robot.state
        if state.procedure != name:
            state = replace(state.afresh(), procedure=name)
        step = next_step(procedure, state.findings)
        if isinstance(step, Order):
            return robot.with_state(state.ordered(step, for_procedure=True))
        if isinstance(step, Question):
            return robot.with_state(state.asking(step))
        finished = step.with_state(step.state.afresh())
        return self.decide(finished, game) if finished.machine is self.machine else finished

    def _show(self, state: RobotState, game: Game | None) -> RobotState:
        """Work towards the game's position, or with no game towards the target."""
        if game:
            pickup = state.pickup if state.pickup and state.pickup.fen == game.fen else None
            state = replace(state, pickup=pickup, target=self._follow(state, game))
        assert state.target
        position = position_of(state.target.fen)
        if shows(self.machine, state.layout, position):
            return self._anticipate(state, game) if game else replace(state, target=None)
        try:
            carry = self._next_carry(state, position)
        except NoRoute:
            return replace(state, fault="no_route")
        except MissingPieces:
            return replace(state, fault="too_few_pieces")
        return state.ordered(Order(kind="carry", path=carry.path), carry.piece)

    def _anticipate(self, state: RobotState, game: Game) -> RobotState:
        """Wait under a piece, where the next move is likely to start."""
        if game.outcome or state.stays:
            return state
        if state.pickup:
            spot = self.machine.squares[start_for_piece(game.board(), state.pickup.square)]
            path: tuple[Waypoint, ...] = ((*spot, 0.0),)
        elif state.settled:
            last = chess.Move.from_uci(game.plies[-1].uci) if game.plies else None
            spot = self.machine.squares[likely_start(self.machine, game.board(), last)]
            path = drift.sighting(self.machine, spot)
        else:
            # A mere guess would lead the carriage astray if the next move came at once.
            return state
        return state if state.carriage == spot else state.ordered(Order(kind="park", path=path))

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
