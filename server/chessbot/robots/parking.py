"""Where the carriage waits while the players think."""

from chessbot.game import Game
from chessbot.planning.anticipation import likely_start, start_for_piece
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.sensing import sensing_of


def parked(robot: Robot, game: Game) -> Robot:
    """Near where the next move is likely to start: under a piece, unless a hand may lift it."""
    stays = robot.carriage.stays and not (robot.machine.sensor.watches and robot.seating.at_board)
    is_idle = game.outcome or robot.seating.looking_back
    order = None if is_idle or stays else _order(robot, game)
    if order is None or _is_redundant(robot, order):
        return robot
    # The piece counts as held from now, since a park that is overtaken is never reported.
    return robot.having(robot.pieces.touching(order.path[-1][:2])).ordered(order)


def _order(robot: Robot, game: Game) -> Order | None:
    machine, seating = robot.machine, robot.seating
    if seating.pickup:
        square = machine.squares[start_for_piece(game.board(), seating.pickup.square)]
        return Order(kind="park", path=((*square, 0.0),))
    if not robot.settled:
        return None  # a mere guess would lead the carriage astray if the next move came at once
    is_by_hand = game.turn in seating.at_board
    if game.remote:  # waiting under a likely move would be a hint, which Lichess forbids
        return sensing_of(robot).order_to_watch(machine.centre) if is_by_hand else None
    spot = machine.squares[likely_start(machine, game.board(), game.last_square)]
    if is_by_hand:
        return sensing_of(robot).order_to_watch(spot)
    return Order(kind="park", path=sensing_of(robot).way_to_wait(spot))


def _is_redundant(robot: Robot, order: Order) -> bool:
    if order.wait_ms is None:
        return order.path[-1][:2] == robot.carriage.at
    job = robot.link.job
    return robot.seating.watched or (job is not None and job.order.wait_ms == order.wait_ms)
