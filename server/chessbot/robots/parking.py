"""Where the carriage waits while the players think."""

from chessbot.game import Game
from chessbot.planning.anticipation import likely_start, start_for_piece
from chessbot.planning.layout import Waypoint
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.sensing import sensing_of


def parked(robot: Robot, game: Game) -> Robot:
    """Near where the next move is likely to start: under a piece, unless a hand may lift it."""
    path = None if game.outcome or robot.carriage.stays else _way(robot, game)
    if path is None or path[-1][:2] == robot.carriage.at:
        return robot
    # The piece counts as held from now, since a park that is overtaken is never reported.
    return robot.having(robot.pieces.touching(path[-1][:2])).ordered(Order(kind="park", path=path))


def _way(robot: Robot, game: Game) -> tuple[Waypoint, ...] | None:
    machine, seating = robot.machine, robot.seating
    if seating.pickup:
        return ((*machine.squares[start_for_piece(game.board(), seating.pickup.square)], 0.0),)
    if not robot.settled:
        return None  # a mere guess would lead the carriage astray if the next move came at once
    spot = machine.squares[likely_start(machine, game.board(), game.last_square)]
    if game.turn in seating.at_board:
        return ((*sensing_of(robot).place_to_watch(spot), 0.0),)
    return sensing_of(robot).way_to_wait(spot)
