"""A lower bound on a game's time: straight lines through everything, at the machine's limits.

It has no network, no sensor check and no obstacles, and a piece counts as stored once it is
clear of the board. Each move takes the best order of its carries and the handiest storage spot.
"""

from collections.abc import Iterator
from itertools import permutations

import chess

from chessbot.notation.pgn_reader import RecordedGame
from chessbot.profile import Machine, Point

Errand = tuple[chess.Square | None, chess.Square | None]  # from and to; None is storage


def floor_seconds(machine: Machine, game: RecordedGame) -> float:
    board, total_s, carriage = chess.Board(game.start_fen), 0.0, (0.0, 0.0)
    for move in map(chess.Move.from_uci, game.moves):
        before = board.piece_map()
        board.push(move)
        errands = _errands(before, board.piece_map())
        seconds, carriage = min(_run(machine, order, carriage) for order in _orders(errands))
        total_s += seconds
    return total_s


def _errands(before: dict[int, chess.Piece], after: dict[int, chess.Piece]) -> list[Errand]:
    left = {piece: square for square, piece in before.items() if after.get(square) != piece}
    came = {piece: square for square, piece in after.items() if before.get(square) != piece}
    return [(left.get(piece), came.get(piece)) for piece in left | came]


def _orders(errands: list[Errand]) -> Iterator[tuple[Errand, ...]]:
    for order in permutations(errands):
        sources = [source for source, _ in order]
        if all(end is None or end not in sources[done:] for done, (_, end) in enumerate(order)):
            yield order


def _run(machine: Machine, order: tuple[Errand, ...], carriage: Point) -> tuple[float, Point]:
    magnet_s = 2 * machine.profile.magnet.settle_ms / 1000

    def fetch_s(start: Point, end: Point) -> float:
        return machine.travel_s(start, end) + magnet_s if start != end else 0.0

    soonest = {carriage: 0.0}
    for errand in order:
        for square, leg_s in zip(errand, (fetch_s, machine.carry_s), strict=True):
            soonest = {
                spot: min(so_far + leg_s(at, spot) for at, so_far in soonest.items())
                for spot in (_rim(machine) if square is None else [machine.squares[square]])
            }
    return min((seconds, spot) for spot, seconds in soonest.items())


def _rim(machine: Machine) -> list[Point]:
    beyond = (machine.square_mm + machine.profile.pieces.narrowest_mm) / 2
    x, y = (along + beyond for along in machine.squares[chess.H8])
    along = range(0, int(max(machine.profile.mechanism.travel_mm)), int(machine.square_mm / 2))
    return [(x, float(mm)) for mm in along] + [(float(mm), y) for mm in along]
