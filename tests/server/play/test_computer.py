"""The computer in a seat."""

from asyncio import sleep

import pytest

from chessbot.profile import load_profile
from support import in_virtual_time
from support.routes import THINK_S, SlowEngines, Table, clock, serving


async def san_after(seconds, table):
    await sleep(seconds)
    return " ".join((await table.state())["san"])


@in_virtual_time
async def test_it_replies_and_nobody_else_may_use_its_seat():
    async with serving(engines=SlowEngines()) as client:
        table = await Table.new(client, "e4", computer={"black": 3})
        assert (await table.post("black", "moves", move="e5")).status_code == 403
        assert (await table.post("black", "resign")).status_code == 403
        await sleep(THINK_S - 1)
        await table.post("white", "name", name="No reason to think again")
        assert await san_after(2, table) == "e4 a5"
        assert '[Black "Computer, level 3"]' in await table.pgn()


@in_virtual_time
async def test_a_takeback_or_a_resignation_ends_its_thinking():
    async with serving(engines=(engines := SlowEngines())) as client:
        table = await Table.new(client, "e4", computer={"black": 1})
        await sleep(1)
        assert (await table.post("white", "offers", kind="takeback")).json()["san"] == []
        assert (await san_after(60, table), engines.finished) == ("", 0)
        await table.play("d4")
        assert await san_after(60, table) == "d4 a5"
        await table.post("white", "offers", kind="takeback")
        await table.play("c4")
        await table.post("white", "resign")
        assert (await san_after(60, table), engines.finished) == ("c4", 1)


@pytest.mark.parametrize("moves", ["", "e4"], ids=["on my turn", "while it thinks"])
@pytest.mark.parametrize(("white_cp", "result"), [(400, "1/2-1/2"), (0, "*"), (-400, "*")])
@in_virtual_time
async def test_early_on_it_takes_a_draw_only_when_losing(moves, white_cp, result):
    async with serving(engines=SlowEngines(white_cp)) as client:
        table = await Table.new(client, moves, computer={"black": 8})
        await table.offer("white", "draw")
        await sleep(THINK_S + 1)
        state = await table.state()
        assert (state["result"], state["offer"]) == (result, None)
        assert result != "*" or state["turn"] == "white"


@in_virtual_time
async def test_it_changes_colour_for_a_rematch_and_opens():
    async with serving(engines=SlowEngines()) as client:
        table = await Table.new(client, computer={"black": 2})
        await table.post("white", "resign")
        state = (await table.post("white", "offers", kind="rematch")).json()
        rematch = Table(client, state["rematch"], {})
        assert await san_after(60, rematch) == "a3"
        assert (await rematch.state())["computer"] == {"white": 2, "black": None}


@in_virtual_time
async def test_it_hurries_on_a_short_clock_and_can_lose_on_time():
    async with serving(engines=(engines := SlowEngines())) as client:
        table = await Table.new(client, "e4", computer={"black": 8}, clock=clock(black=(3, 0)))
        await sleep(THINK_S + 1)
        await table.play("d4")
        assert await san_after(60, table) == "e4 a5 d4"
        assert engines.asked[-1].think_s == pytest.approx(0.1)
        assert (await table.state())["result"] == "1-0"


@in_virtual_time
async def test_a_failing_engine_is_asked_again():
    async with serving(engines=SlowEngines(failures=3)) as client:
        table = await Table.new(client, computer={"white": 1})
        assert await san_after(60, table) == "a3"


@in_virtual_time
async def test_two_servers_take_up_a_stopped_ones_thinking_and_move_once(tmp_path):
    url = f"sqlite:///{tmp_path}/games.db"
    async with serving(url, SlowEngines()) as client:
        table = await Table.new(client, "e4", computer={"black": 1})
        assert await san_after(1, table) == "e4"
    one, other = SlowEngines(), SlowEngines()
    async with serving(url, one), serving(url, other) as table.client:
        assert await san_after(60, table) == "e4 a5"
    assert (one.finished, other.finished) == (1, 1)


@in_virtual_time
async def test_against_itself_it_waits_for_the_robot_and_plays_to_the_end():
    async with serving(engines=SlowEngines()) as client:
        await client.services.fleet.add("dead", load_profile("reference"))
        table = await Table.new(client, robot="dead", computer={"white": 1, "black": 1})
        assert len((await san_after(600, table)).split()) <= 1
        await Table.new(client, robot="dead")
        await sleep(3600)
        assert (await table.state())["result"] == "1/2-1/2"


@in_virtual_time
async def test_without_an_engine_the_refusal_says_how_to_get_one():
    async with serving() as client:
        assert (await client.get("/api/computer")).json() == {"available": False}
        refusal = await client.post("/api/games", json={"computer": {"black": 1}})
        assert refusal.status_code == 409
        assert "Install Stockfish" in refusal.json()["detail"]


@in_virtual_time
async def test_the_players_are_told_why_it_cannot_move_until_it_does():
    async with serving(engines=SlowEngines(failures=2)) as client:
        table = await Table.new(client, "e4", computer={"black": 1})
        async with table.following() as states:
            await sleep(4 * THINK_S)
        assert "it died" in [state["engine_trouble"] for state in states]
        assert (states[-1]["engine_trouble"], states[-1]["san"]) == (None, ["e4", "a5"])
