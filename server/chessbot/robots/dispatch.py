"""Decides a robot's next order."""

from dataclasses import dataclass, replace

import chess

from chessbot.game import Game
from chessbot.planning import Carry, Layout, NoRoute, Position, position_of, reconcile, shows
from chessbot.planning.anticipation import likely_start, start_for_piece
from chessbot.profile import Machine
from chessbot.robots.procedures import Procedure, next_step
from chessbot.robots.procedures.recovery import settle_doubt
from chessbot.robots.protocol import Order
from chessbot.robots.state import RobotState, Target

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

    def decide(self, state: RobotState, game: Game | None) -> RobotState:
        """The state with a new order, if there is anything to do."""
        if state.fault or state.at_work:
            return state
        if not state.homed:
            return state.ordered(Order(kind="home"))
        if state.doubts:
            return self._pursue(settle_doubt(self.machine, state), state, game)
        if game is None:
            return state
        if state.pickup and state.pickup.fen != game.fen:
            state = replace(state, pickup=None)
        target = self._follow(state, game)
        state, position = replace(state, target=target), position_of(target.fen)
        if shows(self.machine, state.layout, position):
            return self._anticipate(state, game)
        try:
            carry = self._next_carry(state, position)
        except NoRoute:
            return replace(state, fault="no_route")
        return state.ordered(Order(kind="carry", path=carry.path), carry.piece)

    def _pursue(
        self, procedure: Procedure[RobotState], state: RobotState, game: Game | None
    ) -> RobotState:
        step = next_step(procedure, state.findings)
        if isinstance(step, Order):
            return state.ordered(step)
        return self.decide(replace(step, findings=()), game)

    def _anticipate(self, state: RobotState, game: Game) -> RobotState:
        """Wait under a piece, where the next move is likely to start."""
        if game.outcome:
            return state
        if state.pickup:
            square = start_for_piece(game.board(), state.pickup.square)
        elif state.settled:
            last = chess.Move.from_uci(game.plies[-1].uci) if game.plies else None
            square = likely_start(self.machine, game.board(), last)
        else:
            # A mere guess would lead the carriage astray if the next move came at once.
            return state
        x, y = self.machine.squares[square]
        park = Order(kind="park", path=((x, y, 0.0),))
        return state if state.carriage == (x, y) else state.ordered(park)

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
