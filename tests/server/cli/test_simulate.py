"""`chessbot simulate`, against a real server over real HTTP."""

import asyncio
import io
import socket
import stat
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from urllib.parse import urlsplit

import pytest

from chessbot.app.hosting import hosting
from chessbot.cli.simulate import _read_secret
from chessbot.client.addresses import server_address
from chessbot.client.remote import connected
from chessbot.errors import CommandError
from chessbot.game import Game
from chessbot.harness import remote_robot
from chessbot.harness.robot_token import obtain_token
from chessbot.robots import commands
from chessbot.robots.state import Drawing, Question
from support import profile_with

pytestmark = pytest.mark.anyio

KEY = "the-operators-key"


@pytest.fixture(autouse=True)
def _quick_looks_and_a_known_key(monkeypatch):
    monkeypatch.setenv("CHESSBOT_OPERATOR_KEY", KEY)
    monkeypatch.setattr(remote_robot, "_LOOK_EVERY_S", 0.1)


@pytest.fixture
def worlds(monkeypatch):
    """Each world that is built. Its carriage starts near home, to save the trip."""
    built, build = [], remote_robot.build_world

    def build_and_keep(profile, layout):
        world = build(profile, layout)
        built.append(type(world)(world.profile, world.pieces.all(), carriage=(5, 5)))
        return built[-1]

    monkeypatch.setattr(remote_robot, "build_world", build_and_keep)
    return built


async def join(url, data, secret=KEY, name="simulated", profile="reference"):
    async with connected(url) as remote:
        return await obtain_token(remote, secret, name, profile, data)


@asynccontextmanager
async def simulating(url, token):
    async with connected(url) as remote, asyncio.timeout(90):
        running = asyncio.create_task(remote_robot.run_remote(remote, token))
        try:
            yield running
        finally:
            if running.cancel():
                with suppress(asyncio.CancelledError):
                    await running


async def until(reached):
    while not reached():
        await asyncio.sleep(0.05)


def places(world):
    world.advance(world.now_us)
    return {(piece.symbol, round(piece.x), round(piece.y)) for piece in world.pieces.all()}


async def test_a_move_is_played_and_outlasts_a_restart_of_either(tmp_path, worlds, capsys):
    first = AsyncExitStack()
    server = await first.enter_async_context(hosting("127.0.0.1", 0, tmp_path))
    token, game = await join(server.url, tmp_path), Game.new()
    await server.services.store.games.create(game)
    await server.services.fleet.show("simulated", game)
    async with first, simulating(server.url, token):
        await until(lambda: worlds)
        await first.aclose()
        await until(lambda: "keeps trying" in capsys.readouterr().err)
        async with hosting("127.0.0.1", urlsplit(server.url).port, tmp_path) as server:
            game = await server.services.store.games.update(
                game.id, lambda game: game.play("white", "a3")
            )
            while not (await server.services.state_of(game)).robot.in_sync:
                await asyncio.sleep(0.05)
    assert ("P", 40, 160) in places(worlds[0])
    assert worlds[0].faults == []

    async with hosting("127.0.0.1", 0, tmp_path) as server, simulating(server.url, token):
        await until(lambda: len(worlds) == 2)
    assert places(worlds[1]) == places(worlds[0])


async def test_it_follows_the_operators_word_until_its_token_is_revoked(tmp_path, worlds):
    async with hosting("127.0.0.1", 0, tmp_path) as server:
        token = await server.services.fleet.add("hall", profile_with())
        assert await join(server.url, tmp_path, token) == token
        async with simulating(server.url, token) as running:
            await until(lambda: server.services.connections.report("hall"))
            await server.services.fleet.change(
                "hall", lambda robot: commands.set_pieces(robot, [("K", "e4")])
            )
            await until(lambda: len(worlds) == 2)
            assert places(worlds[1]) == {("K", 280, 220)}
            await server.services.store.robots.new_token("hall")
            with pytest.raises(CommandError, match=r"revoked\. Get a new one"):
                await running


async def test_its_pieces_are_set_aside_for_as_long_as_a_drawing_lasts(tmp_path, worlds):
    def drawing_held_up(robot):
        robot = commands.draw(robot, Drawing("id", "title", strokes=9, begun=True))
        return robot.asking(Question("Go on?"))

    async with hosting("127.0.0.1", 0, tmp_path) as server:
        token = await join(server.url, tmp_path)
        async with simulating(server.url, token):
            await until(lambda: worlds)
            before = places(worlds[0])
            await server.services.fleet.change("simulated", drawing_held_up)
            await until(lambda: not places(worlds[0]))
            await server.services.fleet.change("simulated", commands.cancel_errand)
            await until(lambda: places(worlds[0]))
    assert [places(world) for world in worlds] == [before]


async def test_the_robot_is_found_again_at_a_new_address_and_under_a_new_key(tmp_path, monkeypatch):
    async with hosting("127.0.0.1", 0, tmp_path) as server:
        token = await join(server.url, tmp_path)
    async with hosting("127.0.0.1", 0, tmp_path) as server:
        assert await join(server.url, tmp_path) == token
    monkeypatch.setenv("CHESSBOT_OPERATOR_KEY", "new")
    async with hosting("127.0.0.1", urlsplit(server.url).port, tmp_path) as server:
        assert await join(server.url, tmp_path, "new") == token


async def test_each_refusal_has_its_cause_and_remedy(tmp_path):
    async with hosting("127.0.0.1", 0, tmp_path) as server:
        await join(server.url, tmp_path)
        kept = tmp_path / "simulated-robots"
        assert stat.S_IMODE(kept.stat().st_mode) == 0o600
        await server.services.store.robots.new_token("simulated")
        for changes, message in [
            ({}, r"already a robot named 'simulated'.*--name"),
            ({"secret": "wrong"}, r"revoked.*Get a new one"),
            ({"name": "two words"}, r"'name'.*--name"),
            ({"name": "other", "profile": "huge"}, r"one of: .*reference.*--machine"),
            ({"name": "other", "data": kept}, r"No token can be kept.*--data"),
            ({"url": f"{server.url}/elsewhere"}, r"does not answer as.*--server"),
            ({"url": server.url.replace("http", "https")}, r"cannot be reached.*--server"),
        ]:
            with pytest.raises(CommandError, match=f"^.*{message}.*$"):
                await join(**{"url": server.url, "data": tmp_path} | changes)
        assert len(await server.services.fleet.all()) == 1
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(CommandError, match=r"nothing listens there.*--server"):
            await join(f"http://127.0.0.1:{deaf.getsockname()[1]}", tmp_path)


def test_the_token_comes_from_a_file_or_the_environment(tmp_path, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO())
    with pytest.raises(CommandError, match="CHESSBOT_TOKEN"):
        _read_secret(None)
    monkeypatch.setenv("CHESSBOT_TOKEN", " pasted\n")
    assert _read_secret(None) == "pasted"
    monkeypatch.setenv("CHESSBOT_TOKEN", "http://hall:8000/#operator=a%2Bb")
    assert _read_secret(None) == "a+b"
    file = tmp_path / "token"
    with pytest.raises(CommandError, match="--token-file"):
        _read_secret(file)
    for encoding in ("utf-8", "utf-8-sig", "utf-16"):
        file.write_text("saved\r\n", encoding)
        assert _read_secret(file) == "saved"
    file.write_text("two\nlines")
    with pytest.raises(CommandError, match="not a token"):
        _read_secret(file)


def test_an_address_is_read_as_people_paste_it():
    for text in ("hall:8000", " HTTP://Hall:8000/ ", "http://hall:8000/#operator=secret"):
        assert server_address(text, "--server") == "http://hall:8000"
    assert server_address("https://[::1]/chess/", "--server") == "https://[::1]/chess"
    for text in ("", "ftp://hall", "hall:port", "hall:99999", "two words", "http://me:secret@hall"):
        with pytest.raises(CommandError, match=r"^--server is not an address"):
            server_address(text, "--server")
