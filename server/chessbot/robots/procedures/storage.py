"""Finds what hands have put into storage, and taken from it."""

import math

from chessbot.planning import position_of
from chessbot.planning.layout import pawn_for
from chessbot.profile import Point
from chessbot.robots.catalogue import Ask, Label
from chessbot.robots.places import place_name, pointing_at
from chessbot.robots.robot import Robot
from chessbot.robots.sensing import sensing_of
from chessbot.robots.sensing.base import RIM_ERROR_MM, Stock, as_placed
from chessbot.robots.state import PieceId
from chessbot.robots.steps import Procedure, ask


def search_storage(robot: Robot) -> Procedure[Robot]:
    """Each piece that was lifted off the board is in storage now, or else off the table."""
    stocked, places = yield from take_stock(robot)
    for piece in stocked.pieces.lifted:
        if piece not in robot.pieces.lifted:
            stocked = _in_place_of_a_pawn(stocked, piece.symbol)
    return (yield from account_for(stocked, places))


def take_stock(robot: Robot) -> Procedure[tuple[Robot, list[Point]]]:
    """The robot with the pieces that have gone counted as lifted, and where new ones stand."""
    machine, pieces = robot.machine, robot.pieces
    stock = yield from _stock_within_reach(robot)
    places, gone = stock.places, []
    for piece in stock.disturbed:
        symbol, was = pieces[piece]
        radius_mm = machine.profile.pieces.width_range_mm(symbol)[1] / 2 + RIM_ERROR_MM
        near = [at for at in places if math.dist(at, was) < radius_mm]
        if near and _stand_in_for(robot, symbol) is None:
            places.remove(near[0])
            pieces = pieces.placed(piece, as_placed(machine, near[0], was))
        else:
            gone.append(piece)
    if pieces.layout != robot.pieces.layout:
        robot = robot.having(robot.carriage.suspicious())
    stored = [each.id for each in robot.pieces.standing if not machine.square_name(each.at)]
    return robot.having(pieces.without_doubts(stored).lifting(gone)), places


def account_for(robot: Robot, places: list[Point]) -> Procedure[Robot]:
    """Learn which piece stands in each of these places. Any other that was lifted is away."""
    machine, pieces = robot.machine, robot.pieces
    all_lifted = len(places) <= len(pieces.lifted)
    for at in places:
        absent = pieces.lifted_symbols + ([] if all_lifted else pieces.away_symbols)
        kinds = sorted(set(absent or "QRBNPqrbnp"))
        symbol = kinds[0]
        if len(kinds) > 1:
            question = Ask.identify_stored(place=place_name(machine, at))
            symbol = yield from ask(question, *kinds, marks=pointing_at(machine, at))
        pieces = pieces.putting(symbol, at)
    return robot.having(pieces.after_searching_storage())


def _stock_within_reach(robot: Robot) -> Procedure[Stock]:
    while True:
        stock = yield from sensing_of(robot).take_stock()
        if not stock.awkward:
            return stock
        at = stock.awkward[0]
        question = Ask.awkward(place=place_name(robot.machine, at))
        marks = pointing_at(robot.machine, at)
        if (yield from ask(question, Label.done, Label.nothing_there, marks=marks)) != Label.done:
            return stock


def _in_place_of_a_pawn(robot: Robot, symbol: str) -> Robot:
    """A piece that has left storage has taken the place of any pawn that stood in for its kind."""
    if (pawn := _stand_in_for(robot, symbol)) is None:
        return robot
    return robot.having(robot.pieces.lifting([pawn]).putting(symbol, robot.pieces[pawn].at))


def _stand_in_for(robot: Robot, symbol: str) -> PieceId | None:
    target, pawn = robot.seating.target, pawn_for(symbol)
    if target is None or symbol == pawn:
        return None
    wanted_on = [square for square, each in position_of(target.fen).items() if each == symbol]
    stand_ins = (
        piece.id
        for piece in robot.pieces.standing
        if piece.symbol == pawn and robot.machine.square_at(piece.at) in wanted_on
    )
    return next(stand_ins, None)
