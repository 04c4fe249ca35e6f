"""Hands do what they should not, and the robot neither believes it nor drives into it."""

import asyncio

import chess
import pytest

from chessbot.harness.rig import ROBOT, open_rig
from chessbot.robots import commands
from chessbot_simulator.world import Piece
from support import in_virtual_time, play, profile_with
from support.at_the_board import Table

TWO_TAKERS = "6k1/5ppp/8/3pp3/8/5N2/5PPP/3Q2K1 w - - 0 1"


async def stop_with_the_victim_in_tow(table, move):
    await play(table.rig, table.game, table.seats, move)
    pieces = table.rig.world.pieces
    while ("P", 280, 220) in [(each[0], round(each.x), round(each.y)) for each in pieces.all()]:
        await asyncio.sleep(0.05)
        table.rig.world.advance(table.rig.world.now_us)
    await asyncio.sleep(0.6)
    table.rig.world.interrupted = True
    await table.post("stop")
    await asyncio.sleep(3)
    return table.hand.nearest(table.rig.world.carriage())


def take_on_d5(table):
    for square in (chess.E4, chess.D5):
        table.hand.lift(square)
    table.rig.world.pieces.put(Piece("P", 220, 287))


async def whole_set(rig):
    return sorted((await rig.fleet.get(ROBOT)).pieces.whole_set)


@in_virtual_time
async def test_an_illegal_capture_and_a_lifted_piece_are_not_taken_for_captures():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig, fen=TWO_TAKERS)
        table.hand.lift(chess.D5)
        table.slide("f3", "d5")
        await table.post("done")
        assert (await table.question()).choices == ("e5", "Nowhere")
        for choice in ("Nowhere", "Put the pieces back"):
            await table.choose(choice)
        assert "knight on f3, and put back whatever was taken" in (await table.question()).text
        table.slide("d5", "f3")
        table.hand.put("p", chess.D5)
        await table.choose("Done")
        assert await table.at_rest() == ""

        table.hand.lift(chess.D1)
        await table.post("done")
        assert (await table.question()).choices == ("d5", "Nowhere")


@in_virtual_time
async def test_a_capture_whose_victim_has_plainly_gone_is_not_asked_about():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig, "e4 d5")
        take_on_d5(table)
        await table.post("done")
        assert await table.at_rest() == "e4 d5 exd5"


@pytest.mark.parametrize("off_mm", [(1.5, 0), (0, 1.5), (-1, -1.1)])
@in_virtual_time
async def test_a_neat_capture_and_a_second_piece_are_not_taken_for_a_quiet_move(off_mm):
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig, fen="4kn2/p7/P7/8/3K4/r7/8/8 b - - 0 1", sides=["black"])
        for square in (chess.A3, chess.A6):
            table.hand.lift(square)
        x, y = table.hand.machine.squares[chess.A6]
        rig.world.pieces.put(Piece("r", x + off_mm[0], y + off_mm[1]))
        table.slide("d4", "f3")
        await table.post("done", "black")
        assert "nothing on a3 and d4, but something on f3" in (await table.question()).text


@pytest.mark.parametrize("reply", [None, "a5"])
@in_virtual_time
async def test_a_second_piece_that_was_moved_is_noticed_before_anything_runs_into_it(reply):
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig)
        table.slide("e2", "e4")
        table.slide("h7", "a6")
        await table.post("done")
        await rig.until(lambda robot: robot.seating.target.ply == 1 and not robot.seating.played)
        if reply:
            await play(rig, table.game, table.seats, reply)
        assert not (await rig.view()).in_sync
        assert "nothing on h7, but something on a6" in (await table.question()).text
        await table.choose("Put the pieces back")
        if reply:
            await table.choose("Black pawn")
        assert await table.at_rest() == f"e4 {reply or ''}".strip()


@in_virtual_time
async def test_a_thing_on_the_route_that_no_square_accounts_for_is_pointed_out():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig, sides=["black"])
        rig.world.pieces.put(Piece("p", 303, 190))
        await play(rig, table.game, table.seats, "e4")
        question = await table.question()
        assert (question.kind, question.squares[0][0]) == ("blocked", "e")
        table.hand.take(table.hand.nearest((303, 190)))
        await table.hand.press()
        assert await table.at_rest() == "e4"


@in_virtual_time
async def test_a_piece_moved_during_a_stop_is_noticed_with_nobody_at_the_board():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig, "e4", sides=[])
        await table.post("stop")
        await asyncio.sleep(3)
        table.slide("h2", "h4")
        await table.post("resume")
        assert not (await rig.view()).in_sync
        assert (await table.question()).squares == ("h2", "h4")
        await table.choose("Put the pieces back")
        assert await table.at_rest() == "e4"


@in_virtual_time
async def test_a_piece_moved_by_a_seat_that_then_leaves_the_board_is_noticed():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig)
        table.slide("h2", "h4")
        await table.post("at-board", at_board=False)
        assert (await table.question()).squares == ("h2", "h4")


@pytest.mark.parametrize("into_storage", [False, True])
@in_virtual_time
async def test_a_capture_may_be_finished_by_hand_during_a_stop(into_storage):
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig, "e4 d5 a3", sides=[])
        before = await whole_set(rig)
        table.hand.take(await stop_with_the_victim_in_tow(table, "dxe4"))
        if into_storage:
            table.hand.store("P")
        table.hand.put(table.hand.take(table.hand.nearest((250, 250))), chess.E4)
        await table.post("resume")
        await table.choose("They show the game's position")
        assert await table.at_rest() == "e4 d5 a3 dxe4"
        assert (await rig.fleet.get(ROBOT)).pieces.away_symbols == ([] if into_storage else ["P"])
        assert await whole_set(rig) == before


@pytest.mark.parametrize("asked", [False, True])
@in_virtual_time
async def test_a_victim_taken_away_during_a_stop_may_go_in_any_free_slot(asked):
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig, "e4 d5 a3", sides=[])
        table.hand.take(await stop_with_the_victim_in_tow(table, "dxe4"))
        if not asked:
            table.hand.store("P")
        await table.post("resume")
        if asked:
            question = await table.question()
            assert "white pawn" in question.text
            assert "mm" not in question.text
            assert len(question.slots) == len(table.hand.machine.slots) - 2
            table.hand.store("P")
            await table.choose("Done")
        assert await table.at_rest() == "e4 d5 a3 dxe4"
        assert (await rig.fleet.get(ROBOT)).pieces.away_symbols == []


@in_virtual_time
async def test_a_piece_stored_beyond_the_travel_is_pointed_out_and_not_snatched_at():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig, "e4 d5")
        take_on_d5(table)
        rig.world.pieces.put(Piece("p", 280, 534))
        await table.post("done")
        question = await table.question()
        assert "in storage behind e8" in question.text
        assert [table.hand.machine.slots[at] for at in question.slots] == [(280, 520)]
        table.hand.store(table.hand.take(table.hand.nearest((280, 534))), exactly=True)
        await table.choose("Done")
        assert await table.at_rest() == "e4 d5 exd5"


@in_virtual_time
async def test_saying_where_the_pieces_are_forgets_one_that_was_lifted():
    async with open_rig(profile_with(), seed=31) as rig:
        table = await Table.after(rig, "e4 d5")
        take_on_d5(table)
        await table.post("done")
        await rig.until(lambda robot: robot.pieces.lifted)
        await rig.command(commands.stop)
        await rig.command(commands.set_pieces, [("K", "e1"), ("k", "e8")])
        assert await whole_set(rig) == ["K", "k"]
