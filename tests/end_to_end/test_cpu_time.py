"""Games on a chip whose work takes time. The arms on MicroPython are in test_mechanisms.py."""

import pytest

from chessbot.harness.replay import Options, replay_game
from chessbot_simulator import virtual_time
from support import profile_with, recorded


def replay(name, **options):
    game = recorded("e4 d5 exd5")
    return virtual_time.run(replay_game(game, profile_with(name), Options(**options)))


@pytest.mark.parametrize(
    "name", ["large", "staunton", "club", "scara", "parallelogram", "five-bar", "delta"]
)
def test_each_machine_plays_on_a_chip_100_times_slower_than_a_desktop(name):
    assert replay(name, cpu_ratio=100).failure is None


@pytest.mark.parametrize("runtime", ["cpython", "micropython"])
def test_the_reference_plays_on_a_chip_that_is_twice_as_slow_again(runtime):
    if runtime == "micropython":
        pytest.importorskip("micropython_unix")
    assert replay("reference", cpu_ratio=200, runtime=runtime).failure is None


def test_the_same_seed_gives_the_same_game_and_most_work_is_hidden():
    first, second, free = (
        replay("reference", seed=5, cpu_ratio=ratio).report for ratio in (100, 100, 0)
    )
    assert first == second
    assert free["seconds"] < first["seconds"] < 1.015 * free["seconds"]
