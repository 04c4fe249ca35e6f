"""The first run of a matrix: that it works at all, and which switch is under which square."""

from dataclasses import replace

import chess

from chessbot.planning import starting_layout
from chessbot.robots.catalogue import Ask, Failure, Label, Success
from chessbot.robots.findings import Switches
from chessbot.robots.places import listed, spare_slots
from chessbot.robots.protocol import Order
from chessbot.robots.robot import Robot
from chessbot.robots.state import Drift, Pieces
from chessbot.robots.steps import Marks, Procedure, ask, perform

_MOST_FAULTY = 8
_TO_AND_FRO = [
    chess.square(7 - file if rank % 2 else file, rank) for rank in range(8) for file in range(8)
]


def check(robot: Robot) -> Procedure[Robot]:
    yield from ask(Ask.bare_matrix(), Label.next)
    when_bare = yield from _closed()
    yield from ask(Ask.cover_matrix(), Label.next, marks=Marks(squares=("b2", "g7")))
    when_covered = yield from _closed()
    if len(when_bare) > len(chess.SQUARES) - _MOST_FAULTY and when_covered < when_bare:
        return robot.concluded(Failure.sensor_inverted())
    if len(when_bare) > _MOST_FAULTY:
        return robot.concluded(Failure.matrix_closed(count=len(when_bare)))
    if not when_covered - when_bare:
        return robot.concluded(Failure.matrix_dead())
    return robot.concluded(Success.sensor())


def learn_squares(robot: Robot) -> Procedure[Robot]:
    """It slides one piece over every square, and notes which switch that closes."""
    machine = robot.machine
    yield from ask(Ask.one_piece(), Label.start, marks=Marks(squares=("a1",), pieces=("P",)))
    closed_on: dict[chess.Square, frozenset[int]] = {}
    for before, square in zip([chess.A1, *_TO_AND_FRO], _TO_AND_FRO, strict=False):
        yield Order(
            kind="carry", path=tuple((*machine.squares[at], 0.0) for at in (before, square))
        )
        closed_on[square] = yield from _closed()
    names = _names_of_switches(closed_on)
    faulty = [name for name in chess.SQUARE_NAMES if name not in names.values()]
    if len(faulty) > _MOST_FAULTY:
        return robot.concluded(Failure.matrix_silent(count=len(faulty), square=faulty[0]))
    left_over = iter(faulty)
    squares = tuple(names.get(switch) or next(left_over) for switch in range(len(chess.SQUARES)))
    yield from ask(Ask.set_up_exactly(), Label.done, marks=Marks(slots=spare_slots(machine)))
    learnt = machine.matrix.model_copy(update={"squares": squares, "ignored": tuple(faulty)})
    pieces = Pieces.of(starting_layout(machine)).with_the_rest_away()
    robot = robot.having(pieces, replace(robot.carriage, drift=Drift())).with_profile(sensor=learnt)
    return robot.concluded(
        Success.learnt_but(squares=listed(faulty)) if faulty else Success.learnt()
    )


def _closed() -> Procedure[frozenset[int]]:
    switches = yield from perform(Order(kind="read"), Switches)
    return frozenset(switches.closed)


def _names_of_switches(closed_on: dict[chess.Square, frozenset[int]]) -> dict[int, str]:
    """A sound switch closes for one square and no other, and is the only such switch there."""
    closing = [switch for switches in closed_on.values() for switch in switches]
    names = {}
    for square, switches in closed_on.items():
        if len(own := [switch for switch in switches if closing.count(switch) == 1]) == 1:
            names[own[0]] = chess.square_name(square)
    return names
