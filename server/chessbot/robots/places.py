"""Places on the glass as a person knows them: in words, and as marks on the page."""

import math
from collections.abc import Iterable

import chess

from chessbot.planning import starting_layout
from chessbot.profile import Machine, Point
from chessbot.robots.robot import Robot
from chessbot.robots.steps import Marks


def square_names(squares: int) -> tuple[str, ...]:
    return tuple(chess.square_name(square) for square in chess.SquareSet(squares))


def place_name(machine: Machine, at: Point) -> str:
    """Such as "on e4", "in storage beside h4" or "in storage behind c8"."""
    if name := machine.square_name(at):
        return f"on {name}"
    square = min(chess.SQUARES, key=lambda each: math.dist(machine.squares[each], at))
    (x, y), (square_x, square_y) = at, machine.squares[square]
    side = "beside" if abs(x - square_x) > abs(y - square_y) else "behind"
    where = "in storage" if machine.slots else "off the board"
    return f"{where} {side} {chess.square_name(square)}"


def listed(items: Iterable[str]) -> str:
    *others, last = items
    return f"{', '.join(others)} and {last}" if others else last


def free_slots(robot: Robot) -> tuple[int, ...]:
    """Those with room for any piece. One that is in doubt is taken to have left its own."""
    room_mm = robot.machine.profile.pieces.widest_mm
    standing = robot.pieces.other_than(robot.pieces.doubted)
    return tuple(
        index
        for index, slot in enumerate(robot.machine.slots)
        if all(math.dist(slot, piece.at) >= room_mm for piece in standing)
    )


def spare_slots(machine: Machine) -> tuple[int, ...]:
    """Where the spare queens stand when a game begins, White's first."""
    layout = starting_layout(machine)
    return tuple(machine.slots.index(at) for _, at in layout if at in machine.slots)


def pointing_at(machine: Machine, at: Point) -> Marks:
    """The square that this point is on, or else the nearest slot."""
    if name := machine.square_name(at):
        return Marks(squares=(name,), at=at)
    slots = sorted(range(len(machine.slots)), key=lambda index: math.dist(machine.slots[index], at))
    return Marks(slots=tuple(slots[:1]), at=at)
