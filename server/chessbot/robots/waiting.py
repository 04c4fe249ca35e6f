"""Where the carriage waits while the players think."""

import chess

from chessbot.game import Game
from chessbot.planning.anticipation import likely_start, start_for_piece
from chessbot.planning.layout import Waypoint
from chessbot.robots import drift
from chessbot.robots.procedures.scanning import safe_rest
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.state import RobotState


def waiting(robot: Robot, game: Game) -> RobotState:
    """Near where the next move is likely to start: under a piece, unless a hand may lift it."""
    machine, state = robot.machine, robot.state
    if game.outcome or state.stays:
        return state
    if state.pickup:
        spot = machine.squares[start_for_piece(game.board(), state.pickup.square)]
        path: tuple[Waypoint, ...] = ((*spot, 0.0),)
    elif state.settled:
        spot = machine.squares[likely_start(machine, game.board(), last_square(game))]
        path = drift.sighting(machine, spot)
        if game.turn in state.at_board:
            spot = safe_rest(machine, machine.moves.sight.carriage_for(spot), [])
            path = ((*spot, 0.0),)
    else:
        # A mere guess would lead the carriage astray if the next move came at once.
        return state
    if state.carriage == spot:
        return state
    for index, piece in enumerate(state.layout):
        if piece.at == spot:  # now, since a park that is overtaken is never reported
            state = drift.after_touching(state, index)
    return state.ordered(Order(kind="park", path=path))


def last_square(game: Game) -> chess.Square | None:
    return chess.Move.from_uci(game.plies[-1].uci).to_square if game.plies else None
