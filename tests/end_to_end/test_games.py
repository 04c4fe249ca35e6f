"""The server, the firmware and the simulated machine together, in virtual time."""

import asyncio

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chessbot.game import Game
from chessbot.harness.inspection import placing_error_mm
from chessbot.harness.replay import Options, replay_game
from chessbot.harness.rig import RigError, open_rig
from chessbot.robots import commands
from chessbot_simulator import virtual_time
from chessbot_simulator.world import Piece
from support import in_sync, in_virtual_time, play, profile_with, random_game, recorded

EVERY_KIND_OF_MOVE = recorded("e4 Nf6 e5 d5 exd6 e6 dxc7 Be7 cxb8=N O-O")


def replay(game, profile, **options):
    outcome = virtual_time.run(replay_game(game, profile, Options(**options)))
    assert outcome.failure is None
    return outcome.report


@settings(max_examples=2)
@given(st.integers(0, 2**32))
def test_a_random_game_is_shown_move_by_move_with_no_fault(seed):
    assert replay(random_game(seed, 40), profile_with(), seed=seed)["worst_error_mm"] < 0.25


@pytest.mark.parametrize("name", ["reference", "large", "compact"])
def test_every_kind_of_move_and_a_reset_need_no_hand(name):
    report = replay(EVERY_KIND_OF_MOVE, profile_with(name), reset=True)
    assert report["worst_error_mm"] < 0.25
    assert report["reset_seconds"] > 0


@pytest.mark.parametrize("step_mm", [0.025, 0.0125])
def test_microsteps_break_no_limit(step_mm):
    pytest.importorskip("micropython_unix")  # only there does a full heap stall the motors
    game, profile = recorded("e4 d5 exd5"), profile_with(mechanism={"step_mm": step_mm})
    assert replay(game, profile, runtime="micropython")["worst_error_mm"] < 0.25


@pytest.mark.parametrize("next_moves", [[], ["e5"]])
@in_virtual_time
async def test_a_missing_piece_stops_the_robot_until_it_is_put_right(next_moves):
    async with open_rig(profile_with()) as rig:
        game = Game.new()
        seats = await rig.start(game)
        await in_sync(rig)
        rig.world.pieces.take_away(rig.world.pieces.all().index(("P", 280, 100)))
        state = await play(rig, game, seats, "e4", *next_moves)
        with pytest.raises(RigError, match="The white pawn should be on e4"):
            await rig.until(lambda robot: False)
        await asyncio.sleep(2)
        view = await rig.view()
        assert (view.activity, view.fault.square, view.in_sync) == ("stopped", "e4", False)
        assert rig.world.magnet_up

        await rig.post(f"/api/games/{game.id}/robot/resume", seats["black"])
        for asked in ("The board is not as it should be", "Put the white pawn on e4"):
            question = (await rig.until(lambda robot: robot.activity.question)).activity.question
            assert question.text.startswith(asked)
            if question.pieces:
                rig.world.pieces.put(Piece("P", 287, 212))
            await rig.command(commands.answer, question.id, 0)
        await in_sync(rig)
        assert placing_error_mm(rig.world, state["fen"]) < 0.25


@in_virtual_time
async def test_players_never_wait_and_the_robot_catches_up():
    async with open_rig(profile_with()) as rig:
        game = Game.new()
        seats = await rig.start(game)
        state = await play(rig, game, seats, *EVERY_KIND_OF_MOVE.moves)
        assert state["robot"]["in_sync"] is False
        await in_sync(rig)
        assert placing_error_mm(rig.world, state["fen"]) < 0.25
        assert [pawn.square for pawn in (await rig.view()).stand_ins] == ["b8"]


@pytest.mark.parametrize("name", ["reference", "large"])
def test_the_robot_makes_up_for_pieces_that_lag(name):
    report = replay(EVERY_KIND_OF_MOVE, profile_with(name, pieces={"lag_mm": 4}))
    assert report["worst_error_mm"] < 1
