"""Upgrading from release 0.1: a robot that was in the middle of something, and its firmware."""

import asyncio
import json
import shutil
import tarfile
from contextlib import asynccontextmanager

from chessbot.game import Game
from chessbot.harness.inspection import placing_error_mm
from chessbot.harness.local_server import OPERATOR_KEY
from chessbot.harness.rig import ROBOT, open_rig
from chessbot.robots import commands
from chessbot_firmware import release
from chessbot_simulator.world import Piece, World
from support import in_sync, in_virtual_time, play, profile_with
from support.stored import SAMPLES, in_sqlite, rig_on


@asynccontextmanager
async def interrupted(moment, tmp_path):
    sample = SAMPLES / "interrupted" / f"0.1-{moment}.sql"
    was, profile = json.loads(sample.with_suffix(".json").read_bytes()), profile_with()
    pieces = [Piece(*piece) for piece in was["pieces"]]
    world = World(profile.model_dump(), pieces, carriage=was["carriage"])
    settings = {"server": "http://server", "token": was["token"], **profile.for_firmware()}
    async with rig_on(in_sqlite(sample, tmp_path), settings, world) as rig:
        yield rig, was["game"]


async def moves_shown(rig, game_id):
    await rig.until(lambda robot: robot.link.boot and robot.settled)
    await in_sync(rig)
    game = await rig.store.games.get(game_id)
    assert placing_error_mm(rig.world, game.fen) < 1
    return " ".join(ply.san for ply in game.plies)


@in_virtual_time
async def test_a_carry_is_finished(tmp_path):
    async with interrupted("mid-carry", tmp_path) as (rig, game_id):
        assert await moves_shown(rig, game_id) == "e4 d5 exd5"
        assert len((await rig.fleet.get(ROBOT)).pieces.standing) == 34


@in_virtual_time
async def test_a_question_stands_and_its_procedure_starts_afresh(tmp_path):
    async with interrupted("mid-question", tmp_path) as (rig, game_id):
        old = (await rig.view()).question
        assert old.choices == ("d5", "f5", "Nowhere")
        await rig.command(commands.answer, old.id, 1)
        new = (await rig.until(lambda robot: robot.activity.question)).activity.question
        assert (new.kind, new.codes) == ("capture", ("d5", "f5", "nowhere"))
        await rig.command(commands.answer, new.id, 0)
        assert await moves_shown(rig, game_id) == "e4 d5 a3 f5 exd5"


@in_virtual_time
async def test_a_drawing_goes_on_from_its_cursor(tmp_path):
    async with interrupted("mid-drawing", tmp_path) as (rig, _):
        assert (await rig.fleet.get(ROBOT)).activity.being_drawn.done == 2
        robot = await rig.until(lambda robot: not robot.activity.errand)
        assert (robot.history.verdict_on("draw").ok, robot.activity.drawing.done) == (True, 6)


@in_virtual_time
async def test_its_firmware_plays_and_updates_itself_under_its_own_loader(tmp_path):
    with tarfile.open(SAMPLES / "firmware-0.1.tar.xz") as archive:
        archive.extractall(tmp_path, filter="data")
    async with open_rig(profile_with()) as rig:
        flash = rig.simulator.flash
        shutil.rmtree(flash / "a/chessbot_firmware")
        shutil.move(tmp_path / "chessbot_firmware", flash / "a")
        shutil.copytree(tmp_path, flash, dirs_exist_ok=True)
        (flash / "a/version").write_text("old")
        game = Game.new()
        seats = await rig.start(game)
        await play(rig, game, seats, "e4", "d5", "exd5")
        assert await moves_shown(rig, game.id) == "e4 d5 exd5"
        assert (await rig.fleet.get(ROBOT)).link.firmware == "old"

        await rig.post(f"/api/operator/robots/{ROBOT}/errands/update", OPERATOR_KEY)
        await asyncio.sleep(1)
        robot = await rig.until(lambda robot: not robot.activity.errand)
        assert robot.link.firmware == release.version()
        await play(rig, game, seats, "Qxd5")
        assert await moves_shown(rig, game.id) == "e4 d5 exd5 Qxd5"
        assert (flash / "loader.py").read_bytes() == (tmp_path / "loader.py").read_bytes()
