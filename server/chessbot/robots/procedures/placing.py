"""For a robot that cannot look for a piece: a person puts each that is in doubt on a square.

The planner then takes it from there to wherever it belongs.
"""

import math
from dataclasses import replace

import chess

from chessbot.planning.layout import piece_name
from chessbot.profile import Point
from chessbot.robots.catalogue import Ask, Label, Phrase
from chessbot.robots.places import place_name
from chessbot.robots.procedures import mending
from chessbot.robots.procedures.census import Census
from chessbot.robots.robot import Robot
from chessbot.robots.sensing import sensing_of
from chessbot.robots.sensing.base import Survey
from chessbot.robots.state import Doubt, PieceId
from chessbot.robots.steps import Marks, Procedure, ask


def loose_pieces(robot: Robot) -> list[PieceId]:
    """Those that were in mid-carry, and any between squares if the board is to be looked at."""
    machine, pieces = robot.machine, robot.pieces
    is_looked_at = pieces.board_unsure and machine.sensor.sees_squares
    return [
        piece
        for piece, _, at in pieces.standing
        if pieces.way_of(piece).cut_short
        or (is_looked_at and machine.square_name(at) and at not in machine.squares)
    ]


def place_loose(robot: Robot) -> Procedure[Robot]:
    machine, loose = robot.machine, loose_pieces(robot)
    survey = sensing_of(robot).survey(loose)
    yield from survey.look_everywhere()
    for_the_bin = [piece for piece in loose if robot.pieces.way_of(piece).end == machine.bin]
    squares = _squares_for(robot, survey, [each for each in loose if each not in for_the_bin])
    marks = Marks(
        squares=tuple(map(chess.square_name, squares.values())),
        pieces=tuple(robot.pieces[piece].symbol for piece in squares),
        discard=tuple(robot.pieces[piece].symbol for piece in for_the_bin),
    )
    tasks = " ".join(_task(robot, piece, squares.get(piece)) for piece in loose)
    options = [Label.done, *([Label.shown] if _may_be_finished(robot, survey) else [])]
    if (yield from ask(Ask.loose(tasks=tasks), *options, marks=marks)) is Label.shown:
        robot = yield from mending.as_wanted(robot, Census(survey, {}, loose, [], None))
        return robot.having(robot.pieces.doubting_board())
    pieces = robot.pieces.taken_away(for_the_bin)
    for piece, square in squares.items():
        pieces = pieces.found(piece, machine.squares[square])
    return robot.having(replace(pieces, board_unsure=machine.sensor.sees_squares))


def _may_be_finished(robot: Robot, survey: Survey) -> bool:
    target = robot.seating.target
    seems_so = target is not None and chess.Board(target.fen).occupied == survey.seen.covered
    return robot.machine.sensor.sees_squares and seems_so


def _squares_for(robot: Robot, survey: Survey, loose: list[PieceId]) -> dict[PieceId, chess.Square]:
    """The end of its way if that is a square, or else the start, or else the nearest with room."""
    machine, pieces = robot.machine, robot.pieces
    others = pieces.other_than(loose_pieces(robot))
    chosen: dict[PieceId, chess.Square] = {}
    for piece in loose:
        symbol, way = pieces[piece].symbol, pieces.way_of(piece)
        with_room = [
            square
            for square, centre in enumerate(machine.squares)
            if square not in chosen.values()
            and not _seems_taken(robot, survey, square, way)
            and all(
                math.dist(centre, each.at) >= machine.spacing.clearance_mm(symbol, each.symbol)
                for each in others
            )
        ]
        chosen[piece] = min(with_room, key=lambda at: _detour(machine.squares[at], way))
    return chosen


def _seems_taken(robot: Robot, survey: Survey, square: chess.Square, way: Doubt) -> bool:
    """By something else. Not if it has never left the square, or was bound there and no other
    piece is missing.
    """
    machine, covered = robot.machine, survey.seen.covered
    has_stayed = all(machine.square_at(point[:2]) == square for point in way.path)
    is_alone = covered & ~chess.BB_SQUARES[square] == chess.SquareSet(survey.standing).mask
    has_arrived = is_alone and way.end == machine.squares[square]
    return bool(covered & chess.BB_SQUARES[square]) and not (has_stayed or has_arrived)


def _detour(centre: Point, way: Doubt) -> tuple[bool, float]:
    return centre != way.end, math.dist(centre, way.path[0][:2])


def _task(robot: Robot, piece: PieceId, square: chess.Square | None) -> str:
    machine, way = robot.machine, robot.pieces.way_of(piece)
    which = Phrase.last_known(
        piece=piece_name(robot.pieces[piece].symbol), place=place_name(machine, way.path[0][:2])
    ).text
    if square is None:
        return Phrase.discard(piece=which).text
    return Phrase.centre(piece=which, square=chess.square_name(square)).text
