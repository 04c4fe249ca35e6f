import random

import pytest

from chessbot.planning.layout import Piece
from chessbot.profile import Machine
from chessbot.robots import drift
from chessbot.robots.protocol import Order
from chessbot.robots.state import RobotState
from support import profile_with

MACHINE = Machine.of(profile_with())
RANK = tuple(Piece("P", at) for at in MACHINE.squares[32:40])
CARRY = Order(kind="carry")


def finding(rims):
    return [0.0] + [
        number
        for x, y, blur in rims
        for number in (*MACHINE.moves.sight.carriage_for((x, y)), blur)
    ]


def along_the_rank(rng, slip_mm):
    """Under bases of every width that the profile allows, with each rim a little out."""
    rims = []
    for _, (x, y) in RANK[:5]:
        radius_mm = rng.uniform(9.1, 13)
        rims += [(x + slip_mm + side * radius_mm + rng.gauss(0, 0.3), y, 0.3) for side in (-1, 1)]
    return finding(rims)


@pytest.mark.parametrize(("slip_mm", "alarms"), [(0, 0), (1.2, 50), (-1.2, 50)])
def test_a_slip_is_told_from_noise_whatever_the_widths(slip_mm, alarms):
    rng, state = random.Random(1), RobotState(layout=RANK, homed=True)
    after = [
        drift.after_trip(MACHINE, state, CARRY, along_the_rank(rng, slip_mm)) for _ in range(50)
    ]
    assert sum(not each.homed for each in after) == alarms


def test_a_short_and_blurred_chord_round_a_bend_is_no_alarm():
    state, rims = RobotState(layout=RANK, homed=True), [(411.85, 282.2, 0.9), (407.5, 291.5, 0.65)]
    assert drift.after_trip(MACHINE, state, CARRY, finding(rims)).homed


def test_a_rim_where_no_piece_should_be_puts_the_whole_board_in_doubt():
    state, rims = RobotState(layout=RANK, homed=True), [(387, 160, 0.1), (413, 160, 0.1)]
    assert drift.after_trip(MACHINE, state, CARRY, finding(rims)).board_unsure


def test_two_blurred_edges_close_together_are_noise():
    state, rims = RobotState(layout=RANK, homed=True), [(160, 205.5, 2.4), (160, 208.6, 0.1)]
    assert drift.after_trip(MACHINE, state, CARRY, finding(rims)).homed


def test_after_many_carries_past_nothing_it_looks_at_the_piece_that_has_stood_longest():
    state = RobotState(layout=RANK[:3], homed=True)
    for piece in [1, 0, 2, 0, 2, 0]:
        assert drift.landmark(MACHINE, state) is None
        state = drift.after_touching(drift.after_trip(MACHINE, state, CARRY, finding([])), piece)
    assert drift.landmark(MACHINE, state) == 1
