"""The real Stockfish, started through a script that notes each process."""

import asyncio
import os
import signal
import sys
from contextlib import aclosing

import chess
import pytest

from chessbot.app.settings import Settings, open_engines
from chessbot.errors import CommandError
from chessbot.game.engine_play import LEVELS, Strength
from chessbot.play import EngineFailure, Engines
from chessbot.play.engines import MOST_PROCESSES
from support import stockfish

pytestmark = pytest.mark.anyio

BLACK_MATES = chess.Board("r5k1/8/8/8/8/8/5PPP/6K1 b - - 0 1")
QUICK = Strength(skill=20, depth=4, think_s=1)


@pytest.fixture
async def engines(tmp_path):
    command = ["sh", "-c", 'echo $$ >> "$1"; exec "$0"', stockfish(), str(tmp_path / "started")]

    class Noted(Engines):
        def started(self):
            return [int(pid) for pid in (tmp_path / "started").read_text().split()]

    async with aclosing(Noted(command)) as engines:
        yield engines
    assert not any(map(is_running, engines.started()))


def is_running(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True


async def test_many_games_share_a_few_processes_at_every_level(engines):
    asked = (engines.advise(BLACK_MATES, strength) for strength in LEVELS.values())
    *weaker, best = await asyncio.gather(*asked)
    assert all(chess.Move.from_uci(each.uci) in BLACK_MATES.legal_moves for each in weaker)
    assert best.uci == "a8a1"
    assert best.white_cp < -10_000
    assert len(engines.started()) == MOST_PROCESSES


async def test_a_search_survives_a_crash_and_a_cancelled_one_leaves_no_stale_move(engines):
    await engines.check()
    endless = asyncio.create_task(engines.advise(chess.Board(), Strength(20, None, 600)))
    await asyncio.sleep(0.1)
    endless.cancel()
    await asyncio.wait([endless])
    assert (await engines.advise(BLACK_MATES, QUICK)).uci == "a8a1"
    (first,) = engines.started()
    os.kill(first, signal.SIGKILL)
    assert (await engines.advise(BLACK_MATES, QUICK)).uci == "a8a1"
    assert len(engines.started()) == 2


async def test_a_program_that_hangs_is_given_up():
    silent = Engines([sys.executable, "-c", "import time; time.sleep(600)"], patience_s=0.2)
    with pytest.raises(EngineFailure, match="does not answer as a UCI engine"):
        await silent.check()


@pytest.mark.parametrize(("named", "cause"), [("no-such", "not a program"), ("true", "failed")])
async def test_a_setting_that_names_no_engine_is_refused(named, cause):
    with pytest.raises(CommandError, match=f"CHESSBOT_ENGINE.*{cause}"):
        async with open_engines(Settings(engine=named)):
            pass
