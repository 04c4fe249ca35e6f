import random

import pytest

from chessbot.planning.layout import Piece
from chessbot.profile import Machine
from chessbot.robots import Robot, drift
from chessbot.robots.findings import Edges
from chessbot.robots.protocol import Order
from chessbot.robots.sensing import sensing_of
from chessbot.robots.state import Carriage, Pieces
from support import profile_with

MACHINE = Machine.of(profile_with())
RANK = tuple(Piece("P", at) for at in MACHINE.squares[32:40])


def homed_with(layout):
    return Robot(name="r", machine=MACHINE, pieces=Pieces.of(layout), carriage=Carriage(homed=True))


def after_passing(rims, robot=None):
    changes = [(*MACHINE.moves.sight.carriage_for((x, y)), blur) for x, y, blur in rims]
    sensing = sensing_of(robot or homed_with(RANK))
    return sensing.after_trip(Order(kind="carry"), Edges(False, tuple(changes)))


def along_the_rank(rng, slip_mm):
    """Under bases of every width that the profile allows, with each rim a little out."""
    rims = []
    for _, (x, y) in RANK[:5]:
        radius_mm = rng.uniform(9.1, 13)
        rims += [(x + slip_mm + side * radius_mm + rng.gauss(0, 0.3), y, 0.3) for side in (-1, 1)]
    return rims


@pytest.mark.parametrize(("slip_mm", "alarms"), [(0, 0), (1.2, 50), (-1.2, 50)])
def test_a_slip_is_told_from_noise_whatever_the_widths(slip_mm, alarms):
    rng = random.Random(1)
    after = [after_passing(along_the_rank(rng, slip_mm)) for _ in range(50)]
    assert sum(not each.carriage.homed for each in after) == alarms


def test_a_short_and_blurred_chord_round_a_bend_is_no_alarm():
    assert after_passing([(411.85, 282.2, 0.9), (407.5, 291.5, 0.65)]).carriage.homed


def test_a_rim_where_no_piece_should_be_puts_the_whole_board_in_doubt():
    assert after_passing([(387, 160, 0.1), (413, 160, 0.1)]).pieces.board_unsure


def test_two_blurred_edges_close_together_are_noise():
    assert after_passing([(160, 205.5, 2.4), (160, 208.6, 0.1)]).carriage.homed


def test_after_many_carries_past_nothing_it_looks_at_the_piece_that_has_stood_longest():
    robot = homed_with(RANK[:3])
    for piece in [1, 0, 2, 0, 2, 0]:
        assert drift.landmark(robot, (0, 0)) is None
        robot = after_passing([], robot)
        robot = robot.having(robot.pieces.touching(RANK[piece].at))
    assert drift.landmark(robot, (0, 0)) == 1


def test_a_suspicion_outlasts_a_trip_that_shows_nothing_wrong():
    robot = homed_with(RANK)
    robot = robot.having(robot.carriage.suspicious())
    robot = after_passing(along_the_rank(random.Random(1), 0), robot)
    assert drift.landmark(robot, (0, 0)) == 0
