"""Chess on the arms and the delta."""

import pytest

from chessbot.harness.replay import Options, replay_game
from chessbot_simulator import virtual_time
from support import profile_with, recorded

GAME = recorded("e4 d5 exd5 Nf6 Bb5+ c6")


def replay(profile, **options):
    outcome = virtual_time.run(replay_game(GAME, profile, Options(**options)))
    assert outcome.failure is None
    assert outcome.report["worst_error_mm"] < 0.6
    return outcome.report


@pytest.mark.parametrize("name", ["scara", "parallelogram", "five-bar", "delta"])
def test_a_game_and_a_reset_on_real_micropython(name):
    pytest.importorskip("micropython_unix")
    report = replay(profile_with(name), reset=True, runtime="micropython")
    assert report["heap_bytes_late"] < 100_000


def test_a_sensor_that_turns_with_the_arm_reads_moves_by_hand():
    assert replay(profile_with("scara"), hands=("white", "black"))["misread"] == 0


def test_coupled_motors_with_ratios_that_are_not_whole():
    first, second = profile_with("scara").model_dump()["mechanism"]["joints"]
    joints = [first | {"ratio": 8.04}, second | {"ratio": 7.93}]
    replay(profile_with("scara", mechanism={"coupling": 1, "joints": joints}))


def test_an_arm_with_no_switches_asks_to_be_set_by_hand():
    replay(profile_with("five-bar", mechanism={"homing": "by_hand"}, switches=[]))
