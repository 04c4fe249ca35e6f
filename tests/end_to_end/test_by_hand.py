"""Moves made on the board itself, which the robot reads with its one sensor."""

import asyncio

import chess
import pytest

from chessbot.game import Game
from chessbot.harness.inspection import placing_error_mm
from chessbot.harness.replay import Options, replay_game
from chessbot.harness.rig import ROBOT, RigError, open_rig
from chessbot.planning import starting_layout
from chessbot.profile import Machine
from chessbot.robots import commands
from chessbot_simulator import virtual_time
from chessbot_simulator.world import Piece
from support import in_virtual_time, play, profile_with, recorded
from support.at_the_board import Table

START = starting_layout(Machine.of(profile_with()))


@pytest.mark.parametrize(("name", "seed"), [("reference", 1), ("club", 2)])
def test_every_kind_of_move_is_read_and_only_what_cannot_be_seen_is_asked(name, seed):
    game = recorded("e4 Nf6 e5 d5 exd6 e6 dxc7 Be7 cxb8=N O-O")
    options = Options(reset=name == "reference", seed=seed, hands=("white", "black"))
    outcome = virtual_time.run(replay_game(game, profile_with(name), options))
    assert outcome.failure is None
    report = outcome.report
    assert (report["misread"], report["needless_questions"]) == (0, 0)
    assert report["questions"] >= 2
    assert report["worst_error_mm"] < 1


@pytest.mark.parametrize("by_button", [False, True])
@pytest.mark.parametrize("taken", ["b5", "d5"])
@in_virtual_time
async def test_a_pawn_that_could_take_on_b5_or_d5_is_asked_about(taken, by_button):
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig, "c4 b5 a3 d5")
        table.hand.lift(chess.parse_square(taken))
        table.slide("c4", taken)
        await table.post("done")
        assert (await table.question()).choices == ("b5", "d5", "Nowhere")
        with pytest.raises(RigError, match="for the player at the board"):
            await table.post("answer", "black", question_id=0, choice=0)
        await (table.hand.press(1 + (taken == "d5")) if by_button else table.choose(taken))
        assert await table.at_rest() == f"c4 b5 a3 d5 cx{taken}"
        assert (await rig.fleet.get(ROBOT)).pieces.away_symbols == ["p"]


@in_virtual_time
async def test_nothing_is_read_before_done_so_a_slow_slide_is_one_move():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig)
        still_us = rig.world.busy_until_us
        table.slide("e2", "e3")
        await asyncio.sleep(30)
        table.slide("e3", "e4")
        assert rig.world.busy_until_us == still_us
        await table.hand.press()
        assert await table.at_rest() == "e4"


@in_virtual_time
async def test_a_piece_lifted_and_put_back_is_no_move_and_play_goes_on():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig)
        table.slide("e2", "e2")
        await table.post("done")
        assert await table.at_rest() == ""
        assert (await rig.view()).notice.startswith("Nothing has moved")
        with pytest.raises(RigError, match="e2"):
            await play(rig, table.game, table.seats, "e2e2")
        table.slide("e2", "e4")
        await table.post("done")
        assert await table.at_rest() == "e4"
        assert (await rig.view()).notice is None


@pytest.mark.parametrize(("moves", "start", "end"), [("", "e2", "e5"), ("Nf3 e5", "f3", "f5")])
@in_virtual_time
async def test_an_illegal_move_is_described_and_put_back_even_if_a_capture_would_fit(
    moves, start, end
):
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig, moves)
        table.slide(start, end)
        await table.post("done")
        if "Nowhere" in (await table.question()).choices:
            await table.choose("Nowhere")
        assert f"nothing on {start}, but something on {end}" in (await table.question()).text
        await table.choose("Put the pieces back")
        assert await table.at_rest() == moves


@pytest.mark.parametrize(
    ("slides", "move"), [(["h1f1"], "Rf1"), (["e1f1"], "Kf1"), (["h1f1", "e1g1"], "O-O")]
)
@in_virtual_time
async def test_castling_is_told_from_its_halves(slides, move):
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig, "Nf3 a6 e3 a5 Be2 a4")
        for slide in slides:
            table.slide(slide[:2], slide[2:])
        await table.post("done")
        assert (await table.at_rest()).endswith(move)


@in_virtual_time
async def test_a_promotion_may_bring_its_own_queen_from_storage():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig, "a4 b5 axb5 a6 bxa6 Bb7 axb7 Nc6")
        pieces = rig.world.pieces
        table.hand.lift(chess.B7)
        pieces.take_away(pieces.all().index(("Q", 520, 40)))
        table.hand.put("Q", chess.B8)
        await table.post("done")
        await table.choose("Queen")
        assert (await table.at_rest()).endswith("b8=Q")
        assert (await rig.fleet.get(ROBOT)).pieces.away_symbols == ["P"]


@in_virtual_time
async def test_a_check_of_the_board_shows_the_differences_and_mends_them():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig)
        table.slide("b8", "d5")
        table.slide("h2", "h3")
        table.slide("a7", "a7")
        table.hand.lift(chess.F1)
        await table.post("check", "black")
        assert (await table.question()).squares == ("f1", "h2", "h3", "d5", "b8")
        for choice in ("Put the pieces back", "White pawn", "Black knight"):
            await table.choose(choice)
        assert "the white bishop on f1" in (await table.question()).text
        rig.world.pieces.put(Piece("B", 345, 33))
        await table.choose("Done")
        assert await table.at_rest() == ""


@pytest.mark.parametrize(("active", "code"), [(True, "sensor_blinded"), (False, "sensor_dead")])
@in_virtual_time
async def test_a_stuck_sensor_is_reported_as_such_and_reads_no_move(active, code):
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig)
        table.slide("e2", "e4")
        rig.world.stuck[39] = active
        await table.post("done")
        with pytest.raises(RigError, match="The robot stopped"):
            await table.question()
        assert (await rig.view()).fault.code == code
        await asyncio.sleep(3)
        rig.world.stuck.clear()
        await table.post("resume")
        await table.choose("That is my move")
        assert await table.at_rest() == "e4"


@in_virtual_time
async def test_done_is_only_for_the_player_at_the_board_and_a_move_on_the_page_wins():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig)
        with pytest.raises(RigError, match="player at the board"):
            await table.post("done", "black")
        table.slide("e2", "e4")
        await table.post("done")
        await play(rig, table.game, table.seats, "d4")
        assert await table.at_rest() == "d4"
        state = await table.post("at-board", "black", at_board=True)
        assert (state["robot"]["at_board"], state["robot"]["awaits_hand"]) == (
            ["black", "white"],
            True,
        )


@in_virtual_time
async def test_an_answer_given_twice_while_the_wifi_is_gone_is_not_the_second_choice():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig, "c4 b5 a3 d5")
        table.hand.lift(chess.B5)
        table.slide("c4", "b5")
        await table.post("done")
        await table.question()
        outage = asyncio.create_task(rig.simulator.lan.lose_wifi(20))
        for _ in range(2):
            await asyncio.sleep(5)
            await table.hand.press()
        await outage
        assert (await table.at_rest()).endswith("cxb5")


@pytest.mark.parametrize("by_new_game", [False, True])
@in_virtual_time
async def test_a_move_that_is_being_read_does_not_reach_the_next_game(by_new_game):
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig)
        table.slide("e2", "e4")
        await table.post("done")
        await (rig.start(Game.new()) if by_new_game else rig.command(commands.set_up))
        question = await table.question()
        assert "nothing on e2, but something on e4" in question.text
        await rig.command(commands.answer, question.id, 0)
        await rig.until(lambda robot: robot.settled and robot.pieces.layout == START)
        assert placing_error_mm(rig.world, chess.STARTING_FEN) < 1
