"""A switch under each square: learning it, moves by hand, and switches that fail."""

import asyncio
import random

import chess
import pytest

from chessbot.harness.assistant import Assistant
from chessbot.harness.replay import Options, replay_game
from chessbot.harness.rig import ROBOT, open_rig
from chessbot.profile import Machine
from chessbot.robots import commands
from chessbot.robots.state import Routine
from support import in_virtual_time, play, profile_with, recorded
from support.at_the_board import Table

REED = profile_with("corexy-reed")


async def run(rig, errand):
    """With the demo's helper, and the first answer to each question."""
    assistant = Assistant(rig.world, Machine.of(REED))
    await rig.command(commands.start_errand, Routine(errand))
    while True:
        robot = await rig.until(lambda it: it.activity.question or not it.activity.errand)
        if not (question := robot.activity.question):
            return robot.history.verdicts[-1]
        assistant.attend(False, errand, question)
        await asyncio.sleep(2)
        await rig.command(commands.answer, question.id, 0)


async def moves(table):
    return " ".join(ply.san for ply in (await table.rig.store.games.get(table.game.id)).plies)


@in_virtual_time
async def test_any_wiring_order_is_learnt_and_a_dead_and_a_stuck_square_are_named():
    squares = random.Random(1).sample(chess.SQUARE_NAMES, 64)
    async with open_rig(
        REED, as_built=profile_with("corexy-reed", sensor={"squares": squares})
    ) as rig:
        rig.world.matrix.faulty = {"e4": False, "d5": True}
        assert (await run(rig, "check_sensor")).ok
        assert "The switch of e4 and d5 is dead or stuck" in (await run(rig, "calibrate")).text
        learnt = (await rig.fleet.get(ROBOT)).machine.matrix.squares
        assert {(*pair,) for pair in zip(learnt, squares, strict=True) if len({*pair}) > 1} <= {
            ("e4", "d5"),
            ("d5", "e4"),
        }
        table = await Table.after(rig, "e4 d5")
        table.slide("g1", "f3")
        assert await table.at_rest() == "e4 d5 Nf3"


@pytest.mark.parametrize(
    ("built", "named"),
    [
        ({"inverted": not REED.sensor.inverted}, "wrong way round"),
        ({"input_pins": [36]}, "No switch closes"),
    ],
)
@in_virtual_time
async def test_a_wiring_fault_is_named(built, named):
    async with open_rig(REED, as_built=profile_with("corexy-reed", sensor=built)) as rig:
        assert named in (await run(rig, "check_sensor")).text


@pytest.mark.parametrize("victim", ["b5", "d5"])
@in_virtual_time
async def test_the_order_of_lifts_tells_a_capture_with_no_question_and_no_done(victim):
    async with open_rig(REED) as rig:
        table = await Table.after(rig, "c4 b5 a3 d5")
        table.hand.lift(chess.parse_square(victim))
        table.slide("c4", victim)
        await asyncio.sleep(2)
        assert await moves(table) == "c4 b5 a3 d5"
        assert await table.at_rest() == f"c4 b5 a3 d5 cx{victim}"


@in_virtual_time
async def test_a_piece_that_is_held_in_the_air_or_put_back_is_no_move():
    async with open_rig(REED) as rig:
        table = await Table.after(rig, "e4 d5")
        pawn = table.hand.lift(chess.E4)
        await asyncio.sleep(20)
        assert not (await rig.view()).question
        table.hand.put(pawn, chess.E4)
        assert await table.at_rest() == "e4 d5"


@in_virtual_time
async def test_with_no_wait_only_done_reads_a_move():
    async with open_rig(REED) as rig:
        table = await Table.after(rig)
        await table.post("wait", wait_s=0)
        await table.at_rest()
        table.slide("e2", "e4")
        await asyncio.sleep(30)
        assert await moves(table) == ""
        await table.post("done")
        await asyncio.sleep(0.5)
        assert await moves(table) == "e4"


@in_virtual_time
async def test_a_switch_that_dies_in_a_game_is_named_and_play_goes_on_without_it():
    async with open_rig(REED) as rig:
        table = await Table.after(rig, sides=())
        rig.world.matrix.faulty = {"e4": False}
        await play(rig, table.game, table.seats, "e4")
        assert "e4" in (await table.question()).text
        await table.choose("Done")
        await asyncio.sleep(5)
        assert "nothing on e4" in (await table.question()).text
        await table.choose("The pieces are right: ignore those squares")
        await table.at_rest()
        await play(rig, table.game, table.seats, "d5", "exd5")
        assert await table.at_rest() == "e4 d5 exd5"
        assert (await rig.view()).ignored == ["e4"]


@in_virtual_time
async def test_a_piece_that_is_left_behind_is_noticed():
    async with open_rig(REED) as rig:
        table = await Table.after(rig, sides=())
        rig.world.pieces.drop_after_mm = 20
        await play(rig, table.game, table.seats, "e4")
        assert "the white pawn that was on e2 on the centre of e4" in (await table.question()).text


@in_virtual_time
async def test_a_careless_hand_is_never_misread():
    game = recorded("e4 d5 exd5 Nf6 Bb5+ c6 dxc6 Qb6 cxb7+ Kd8 bxa8=Q e5 Nf3 Bd6 O-O")
    options = Options(hands=("white", "black"), mistakes=True, seed=4)
    outcome = await replay_game(game, profile_with("corexy-servo"), options)
    assert outcome.failure is None
    assert outcome.report["mistakes_made"] > 0
    assert outcome.report["needless_questions"] == 0
