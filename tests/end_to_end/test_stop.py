import asyncio

import pytest

from chessbot.game import Game
from chessbot.harness.inspection import placing_error_mm
from chessbot.harness.rig import open_rig
from support import in_sync, in_virtual_time, play, profile_with
from support.scripted_server import scripted


@pytest.mark.parametrize("after_s", [0.02, 0.35, 0.8, 1.1, 1.9, 2.6, 2.9, 3.3, 3.7, 4.4, 5.3, 9])
@in_virtual_time
async def test_stop_halts_within_half_a_second_and_resume_finishes_the_move(after_s):
    async with open_rig(profile_with(), seed=31) as rig:
        game = Game.new()
        seats = await rig.start(game)
        await play(rig, game, seats, "Nf3", "e5")
        await in_sync(rig)
        state = await play(rig, game, seats, "Nxe5")
        await asyncio.sleep(after_s)
        rig.world.interrupted = True
        pressed_us = rig.simulator.timeline.now_us()
        await rig.post(f"/api/games/{game.id}/robot/stop", seats["black"])
        await asyncio.sleep(30)
        assert rig.world.busy_until_us < pressed_us + 500_000
        assert rig.world.magnet_up
        assert (await rig.view()).fault.code == "stop_pressed"

        await rig.post(f"/api/games/{game.id}/robot/resume", seats["white"])
        await in_sync(rig)
        assert placing_error_mm(rig.world, state["fen"]) < 1


@pytest.mark.parametrize("stopped_s", [0, 0.05, 0.2, 5])
@in_virtual_time
async def test_stop_during_homing_and_a_resume_however_soon(stopped_s):
    async with open_rig(profile_with(), seed=31) as rig:
        game = Game.new()
        seats = await rig.start(game)
        state = await play(rig, game, seats, "e4")
        await asyncio.sleep(2.5)
        rig.world.interrupted = True
        await rig.post(f"/api/games/{game.id}/robot/stop", seats["black"])
        await asyncio.sleep(stopped_s)
        await rig.post(f"/api/games/{game.id}/robot/resume", seats["white"])
        await in_sync(rig)
        assert placing_error_mm(rig.world, state["fen"]) < 1


@pytest.mark.parametrize("by", ["button", "page"])
@in_virtual_time
async def test_stop_holds_through_a_fault_that_the_robot_would_mend_unasked(by):
    async with open_rig(profile_with(stop_button={"pin": 23}), seed=31) as rig:
        game = Game.new()
        seats = await rig.start(game)
        await in_sync(rig)
        rig.world.pieces.drop_after_mm = 50
        state = await play(rig, game, seats, "Nf3")
        await asyncio.sleep(1)
        outage = asyncio.create_task(rig.simulator.lan.lose_wifi(30))
        await asyncio.sleep(10)
        pressed_us = rig.simulator.timeline.now_us()
        if by == "button":
            await rig.simulator.press("stop_button")
        else:
            await rig.post(f"/api/games/{game.id}/robot/stop", seats["black"])
        await outage
        await asyncio.sleep(60)
        assert rig.world.busy_until_us < pressed_us

        await rig.post(f"/api/games/{game.id}/robot/resume", seats["white"])
        await in_sync(rig)
        assert placing_error_mm(rig.world, state["fen"]) < 1


@pytest.mark.parametrize(("kind", "details"), [("blink", {}), ("nudge", {"motor": 0})])
@in_virtual_time
async def test_stop_does_not_wait_for_a_check_to_release_the_solenoid(kind, details):
    async with scripted(at=(200, 200)) as robot:
        await robot.order("sense")
        robot.give(kind, **details)
        await asyncio.sleep(1.4 if details else 0.2)
        assert robot.world.magnet.energised
        robot.reply({"stop": True})
        await asyncio.sleep(0.5)
        assert not robot.world.magnet.energised
