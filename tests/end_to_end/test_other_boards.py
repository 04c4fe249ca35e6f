"""Machines like those that other people have built: no sensor, a bin, or a hand for storage."""

import asyncio

import chess
import pytest

from chessbot.game import Game, NotNow
from chessbot.harness.replay import Options, replay_game
from chessbot.harness.rig import ROBOT, open_rig
from chessbot.robots import commands
from support import in_sync, in_virtual_time, play, profile_with, recorded
from support.at_the_board import Table

GAME = recorded("e4 d5 exd5 Nf6 Bb5+ c6 dxc6 Qb6 cxb7+ Kd8 bxa8=Q e5 Nf3 Bd6 O-O")


@pytest.mark.parametrize(
    ("name", "requests"), [("cartesian", 0), ("corexy-reed", 2), ("corexy-servo", 5)]
)
@in_virtual_time
async def test_a_game_and_a_reset_on_micropython_ask_for_a_hand_only_where_needed(name, requests):
    pytest.importorskip("micropython_unix")
    options = Options(reset=True, runtime="micropython")
    outcome = await replay_game(GAME, profile_with(name), options)
    assert outcome.failure is None
    assert outcome.report["requests_for_pieces"] == requests
    assert outcome.report["requests_to_place"] == 0
    assert outcome.report["heap_bytes_late"] < 86_000  # of the 98,000 that HTTPS leaves
    assert outcome.report["forced_collections_while_moving"] == 0


@pytest.mark.parametrize("kind", ["hbot", "corexy", "cartesian"])
@pytest.mark.parametrize("home", ["a1", "a8", "h1", "h8"])
@in_virtual_time
async def test_each_gantry_homes_in_each_corner(kind, home):
    profile = profile_with("corexy-reed", mechanism={"kind": kind, "home": home})
    assert (await replay_game(recorded("Nf3"), profile, Options())).failure is None


@in_virtual_time
async def test_a_capture_with_no_storage_marks_the_square_and_then_goes_on():
    async with open_rig(profile_with("corexy-servo")) as rig:
        table = await Table.after(rig, "e4 d5", sides=())
        await play(rig, table.game, table.seats, "exd5")
        question = await table.question()
        assert "nowhere to put the black pawn on d5. Take it off" in question.text
        assert question.squares == ("d5",)
        table.hand.lift(chess.D5)
        await table.hand.withdraw()
        await table.choose("Done")
        assert await table.at_rest() == "e4 d5 exd5"


@in_virtual_time
async def test_with_no_sensor_a_stop_asks_about_just_the_piece_that_was_moving():
    async with open_rig(profile_with("cartesian")) as rig:
        table = await Table.after(rig, "d4 d5", sides=())
        rested_us = rig.world.pieces.rested_us
        await play(rig, table.game, table.seats, "Bg5")
        while rig.world.pieces.rested_us == rested_us:
            await asyncio.sleep(0.2)
            rig.world.advance(rig.world.now_us)
        await table.post("stop")
        await asyncio.sleep(2)
        await table.post("resume")
        question = await table.question()
        assert (question.pieces, question.squares) == (("B",), ("g5",))
        table.hand.put(table.hand.take(table.hand.nearest(rig.world.carriage())), chess.G5)
        await table.choose("Done")
        assert await table.at_rest() == "d4 d5 Bg5"


@in_virtual_time
async def test_with_no_sensor_homing_at_intervals_makes_up_for_a_slip():
    async with open_rig(profile_with("cartesian")) as rig:
        game = Game.new(automatic_draws=False)
        seats = await rig.start(game)
        await in_sync(rig)
        rig.world.slip(0, 20)
        for move in ["Nf3", "Nf6", "Ng1", "Ng8"] * 11:
            await play(rig, game, seats, move)
            await in_sync(rig)
        assert rig.world.pieces.nearest_mm((512, 128)) < 0.3


@in_virtual_time
async def test_with_no_sensor_nobody_can_sit_at_the_board():
    async with open_rig(profile_with("cartesian")) as rig:
        await rig.start(Game.new())
        with pytest.raises(NotNow, match="no sensor"):
            await rig.command(commands.seat_at_board, ["white"], True)
        assert not (await rig.fleet.get(ROBOT)).seating.at_board
