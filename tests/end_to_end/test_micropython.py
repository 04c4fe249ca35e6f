"""The same firmware files on the real interpreter."""

import pytest

from chessbot.harness.replay import Options, replay_game
from chessbot_firmware import release
from chessbot_simulator import virtual_time
from support import profile_with, recorded


def test_a_game_across_the_tick_wrap_goes_as_it_does_on_cpython():
    pytest.importorskip("micropython_unix")
    game = recorded("e4 d5 exd5 Nf6 Bb5+ c6 dxc6 Qb6 cxb7+ Kd8 bxa8=Q e5 Nf3 Bd6 O-O")
    real, usual = (
        virtual_time.run(replay_game(game, profile_with(), Options(runtime=runtime)))
        for runtime in ("micropython", "cpython")
    )
    assert real.failure is None
    assert real.end_us > 45e6
    assert real.report["end"] == usual.report["end"]
    assert real.report["seconds"] == pytest.approx(usual.report["seconds"], rel=0.002)
    assert real.report["heap_bytes_late"] < 80_000
    assert real.report["forced_collections_while_moving"] == 0


def test_mpy_cross_compiles_every_file():
    pytest.importorskip("mpy_cross")
    files = dict(release.slot_files(compiled=True))
    assert files.pop("version") == release.version().encode()
    assert {data[:2] for data in files.values()} == {b"M" + bytes([release.MPY_VERSION])}
