import pytest

from chessbot.planning.layout import Piece
from chessbot.profile import Machine
from chessbot.robots.drift import after_trip
from chessbot.robots.protocol import Order
from chessbot.robots.state import RobotState
from support import profile_with

MACHINE = Machine.of(profile_with())


@pytest.mark.parametrize(
    ("rims", "still_homed"),
    [
        ([(387, 280, 0.1), (413, 280, 0.1)], True),
        ([(388, 280, 0.1), (414, 280, 0.1)], False),
        # Round a bend, a blur of 0.9 mm lies across a short chord, and seems to shift it by 2 mm.
        ([(411.85, 282.24, 0.9), (409.87, 288.87, 0.65)], True),
    ],
)
def test_only_a_piece_out_of_place_by_more_than_the_blur_calls_for_homing(rims, still_homed):
    state = RobotState(layout=(Piece("P", (400, 280)),), homed=True)
    finding = [0.0]
    for x, y, blur in rims:
        finding += [*MACHINE.moves.sight.carriage_for((x, y)), blur]
    assert after_trip(MACHINE, state, Order(kind="carry"), finding).homed == still_homed
