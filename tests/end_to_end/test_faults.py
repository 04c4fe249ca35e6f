"""The real code under faults. What it can mend it must; for the rest it must stop safely."""

import asyncio
import json
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

from chessbot.cli.main import app
from chessbot.game import Game
from chessbot.harness.inspection import placing_error_mm
from chessbot.harness.replay import Options, replay_game
from chessbot.harness.rig import ROBOT, open_rig
from chessbot.robots import commands, drift
from chessbot.robots.sensing.ir import slip
from chessbot_simulator import virtual_time
from chessbot_simulator.lan import Mishap
from chessbot_simulator.world import Piece
from support import in_sync, in_virtual_time, play, profile_with, random_game


@pytest.mark.parametrize("seed", [1])
def test_a_game_under_every_kind_of_fault_ends_right(seed, tmp_path):
    pgn, report = tmp_path / "game.pgn", tmp_path / "report.json"
    pgn.write_text(" ".join(random_game(seed, 40).moves))
    arguments = [
        "replay",
        str(pgn),
        "--faults",
        "all",
        "--seed",
        str(seed),
        "--report",
        str(report),
    ]
    assert CliRunner().invoke(app, arguments, catch_exceptions=False).exit_code == 0
    assert json.loads(report.read_text())["faults_injected"] >= 4


def test_mixed_runs_of_the_fault_bench_end_right():
    bench = Path(__file__).parents[2] / "bench/faults.py"
    run = subprocess.run([sys.executable, bench, "6", "1", "1"], capture_output=True, text=True)
    assert run.stdout.startswith("6 of 6 runs ended right."), run.stdout + run.stderr


def test_skips_that_add_up_are_made_good_and_would_wreck_the_game_if_they_were_not(monkeypatch):
    def replay():
        options = Options(faults=("steps",), seed=3)
        return virtual_time.run(replay_game(random_game(3, 50), profile_with(), options))

    outcome = replay()
    assert outcome.failure is None
    assert outcome.report["faults_injected"] >= 8
    assert outcome.report["needless_homings"] == 0

    def unalarmed(robot, suspect):
        return robot.having(robot.carriage.reassured())

    monkeypatch.setattr(drift, "alarmed", unalarmed)
    monkeypatch.setattr(slip, "alarmed", unalarmed)
    assert replay().failure


class Table:
    """A game on a rig, with the robot at rest after these moves."""

    @classmethod
    async def after(cls, rig, *moves):
        table = cls()
        table.rig, table.world, table.game = rig, rig.world, Game.new()
        table.seats = await rig.start(table.game)
        table.fen = table.game.fen
        for move in moves:
            await table.play(move)
        await in_sync(rig)
        await asyncio.sleep(5)
        return table

    async def play(self, move):
        self.fen = (await play(self.rig, self.game, self.seats, move))["fen"]

    async def ends_right(self):
        await in_sync(self.rig)
        assert placing_error_mm(self.world, self.fen) < 1

    async def stops_for(self, code):
        async with asyncio.timeout(300):
            while not (fault := (await self.rig.view()).fault):
                await asyncio.sleep(1)
        await asyncio.sleep(3)
        assert fault.code == code
        assert not self.world.magnet.energised
        assert self.world.busy_until_us < self.rig.simulator.timeline.now_us()
        return fault

    async def resume(self):
        await self.rig.post(f"/api/games/{self.game.id}/robot/resume", self.seats["white"])


@pytest.mark.parametrize("after_s", [0.3, 1.2, 2.4, 3.6, 4.1, 5.2, 6.3])
@in_virtual_time
async def test_a_power_cut_at_any_moment_of_a_capture(after_s):
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig, "e4", "d5")
        await table.play("exd5")
        await asyncio.sleep(after_s)
        rig.simulator.cut_power(3)
        await asyncio.sleep(10)
        await table.ends_right()


@pytest.mark.parametrize("after_mm", [0, 50, 100, 115, 122])
@pytest.mark.parametrize("moves", [["Nf3"], ["Nf3", "e5"]])
@in_virtual_time
async def test_a_dropped_piece_is_found(after_mm, moves):
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig)
        rig.world.pieces.drop_after_mm = after_mm
        for move in moves:
            await table.play(move)
        await table.ends_right()


@pytest.mark.parametrize("fate", ["lost", "late", "repeated", "cut short"])
@pytest.mark.parametrize("victim", ["request", "reply"])
@in_virtual_time
async def test_a_spoiled_message_costs_seconds_and_each_carry_runs_once(victim, fate):
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig)
        await table.play("e4")
        await asyncio.sleep(1)
        rig.simulator.lan.mishaps += [Mishap(victim, fate, delay_s=8)] * 2
        await table.play("e5")
        async with asyncio.timeout(30):
            await table.ends_right()
        await asyncio.sleep(20)
        robot = await rig.fleet.get(ROBOT)
        assert (robot.pieces.touched.count(12), robot.carriage.homed, robot.pieces.doubts) == (
            1,
            True,
            (),
        )
        assert rig.simulator.lan.mishaps == []


@in_virtual_time
async def test_a_restart_with_no_wifi_keeps_the_game_and_another_can_take_its_place():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig, "e4", "d5", "exd5")
        outage = asyncio.create_task(rig.simulator.lan.lose_wifi(120))
        rig.simulator.cut_power(1)
        await table.play("Qxd5")
        await asyncio.sleep(60)
        assert (await rig.view()).activity == "offline"
        assert not rig.world.magnet.energised
        await outage
        await table.ends_right()
        await rig.start(Game.new())
        await in_sync(rig)
        assert placing_error_mm(rig.world, Game.new().fen) < 1


@in_virtual_time
async def test_a_small_skip_is_noticed_and_the_pieces_moved_since_are_centred_again():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig)
        rig.world.slip(0, 20)
        for move in ("e4", "e5", "Nf3", "Nc6"):
            await table.play(move)
        await in_sync(rig)
        assert placing_error_mm(rig.world, table.fen) < 0.3


@in_virtual_time
async def test_half_a_square_of_lost_steps_stops_the_robot_and_keeps_the_game():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig)
        await table.play("Nf3")
        await asyncio.sleep(1.5)
        rig.world.slip(0, 300)
        assert "the white knight on f3" in (await table.stops_for("belt_slipped")).remedy

        robot = await rig.fleet.get(ROBOT)
        rig.world.pieces.points[:] = [(x + 3, y - 2) for _, (x, y) in robot.pieces.layout]
        rig.world.faults.clear()
        await table.resume()
        await table.ends_right()


@pytest.mark.parametrize(
    ("pin", "active", "code"),
    [(39, True, "sensor_blinded"), (39, False, "sensor_dead"), (15, True, "switch_stuck")],
)
@in_virtual_time
async def test_a_stuck_input_is_named_and_play_goes_on_once_it_is_free(pin, active, code):
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig)
        rig.world.stuck[pin], rig.world.interrupted = active, True
        await table.play("e4")
        await table.play("e5")
        await table.stops_for(code)
        rig.world.stuck.clear()
        await table.resume()
        await table.ends_right()


@in_virtual_time
async def test_a_jam_stops_the_robot_and_play_goes_on_once_it_is_cleared():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig)
        for motor in rig.world.motors:
            motor.stride = 0
        await table.play("e4")
        await table.stops_for("switch_not_found")
        for motor in rig.world.motors:
            motor.stride = 1
        await table.resume()
        await table.ends_right()


@in_virtual_time
async def test_storage_is_remembered_through_a_mismatch_and_a_restart_and_all_pieces_go_home():
    async with open_rig(profile_with(), durable=True, seed=31) as rig:
        table = await Table.after(rig, "e4", "d5", "exd5")
        rig.world.pieces.take_away(rig.world.pieces.symbols.index("n"))
        await table.play("Nc6")
        assert (await table.stops_for("piece_missing")).square == "c6"
        await rig.server.kill()
        rig.simulator.cut_power(1)
        await rig.server.start()
        rig.world.pieces.put(Piece("n", 163, 338))
        await asyncio.sleep(10)
        await rig.command(commands.set_up)
        await rig.until(lambda robot: robot.settled and not robot.seating.target)
        assert placing_error_mm(rig.world, Game.new().fen) < 1


@in_virtual_time
async def test_a_robot_that_browns_out_whenever_it_moves_is_stopped():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig)
        await table.play("e4")
        while not (await rig.view()).fault:
            if rig.world.magnet.energised:
                rig.simulator.cut_power(0.1)
            await asyncio.sleep(0.2)
        assert (await rig.view()).fault.code == "keeps_restarting"
        assert rig.simulator.starts == 6
