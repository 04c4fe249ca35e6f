"""What a release stored must open whole. Each folder here is one release's: never edit it."""

import asyncio
import json
import sqlite3
from contextlib import closing
from pathlib import Path

import chess
import httpx
import pytest

from chessbot.harness.local_server import LocalServer
from chessbot.harness.rig import Rig, physical
from chessbot.profile import load_profile
from chessbot.robots.robot import Robot
from chessbot_simulator.flash import flashed
from chessbot_simulator.robot import SimulatedRobot
from chessbot_simulator.world import World
from support import in_sync, in_virtual_time
from support.routes import serving


@pytest.fixture(params=sorted(Path(__file__).parent.glob("[0-9]*")), ids=lambda path: path.name)
def release(request):
    return request.param


@pytest.fixture
def expected(release):
    return json.loads((release / "expected.json").read_bytes())


@pytest.fixture
def url(release, tmp_path):
    with closing(sqlite3.connect(tmp_path / "chessbot.db")) as database:
        database.executescript((release / "chessbot.sql").read_text("utf-8"))
    return f"sqlite:///{tmp_path}/chessbot.db"


def as_much_of(new, old):
    """`new`, without the keys that it has gained since."""
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: as_much_of(new[key], old[key]) for key in old if key in new}
    if isinstance(new, list) and isinstance(old, list) and len(new) == len(old):
        return list(map(as_much_of, new, old))
    return new


@in_virtual_time
async def test_its_games_are_as_they_were(url, expected):
    async with serving(url) as client:
        for game_id, was in expected["games"].items():
            now = (await client.get(f"/api/games/{game_id}")).json()
            now["pgn"] = (await client.get(f"/api/games/{game_id}/pgn")).text
            assert as_much_of(now, was) == was


@in_virtual_time
async def test_nothing_about_a_robot_is_dropped_in_reading(url):
    async with serving(url) as client:
        records = await client.services.store.robots.all()
    assert records
    for record in records:
        again = Robot.read(record).written_over(record)
        assert as_much_of(again.state, record.state) == record.state
        assert as_much_of(again.profile, record.profile) == record.profile


@in_virtual_time
async def test_its_robot_plays_on_with_the_same_settings_and_tokens(release, url, expected):
    name, game_id, seats = (expected["in_play"][key] for key in ("robot", "game", "seats"))
    server = LocalServer(url)
    robot = await server.services.fleet.get(name)
    profile = load_profile(str(release / "profile.toml"))
    assert profile == robot.machine.profile
    world = World(profile.model_dump(), physical(robot.pieces.layout))
    with flashed(json.loads((release / "settings.json").read_bytes())) as flash:
        # With the seed of the stored run, the server could not tell that it has restarted.
        simulator = SimulatedRobot(world, flash, server.connect, seed=1)
        client = httpx.AsyncClient(transport=httpx.ASGITransport(server), base_url="http://test")
        rig = Rig(server, client, simulator, asyncio.create_task(simulator.run()))
        try:
            await rig.post(f"/api/games/{game_id}/moves", seats["black"], move="Qxd5")
            await in_sync(rig)
        finally:
            rig.running.cancel()
            await asyncio.gather(rig.running, return_exceptions=True)
            await server.kill()
    queen = world.pieces.points[world.pieces.symbols.index("q")]
    assert tuple(queen) == pytest.approx(robot.machine.squares[chess.D5], abs=1)
