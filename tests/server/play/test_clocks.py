from asyncio import sleep
from contextlib import nullcontext

import pytest

from chessbot.events import topics
from chessbot.profile import load_profile
from support import in_virtual_time
from support.routes import Table, clock, serving


@in_virtual_time
async def test_clocks_start_after_the_first_moves_and_go_back_on_a_takeback():
    async with serving() as client:
        table = await Table.new(client, "e4", clock=clock())
        await sleep(100)
        assert await table.times() == (60, 30, None)
        await table.play("e5")
        await sleep(10)
        await table.play("Nf3")
        await sleep(5)
        assert await table.times() == (52, 25, "black")
        await table.play("Nc6")
        assert "Nf3 { [%clk 0:00:52] }" in " ".join((await table.pgn()).split())
        assert '[BlackTimeControl "30+0"]' in await table.pgn()
        await table.agree("white", "takeback")
        assert await table.times() == (60, 30, "white")
        await sleep(3)
        await table.post("black", "resign")
        await sleep(100)
        assert await table.times() == (57, 30, None)


@pytest.mark.parametrize(
    ("fen", "ending"),
    [
        ("4k3/7p/8/8/8/8/7P/4K3 w - - 0 1", ("0-1", "timeout")),
        ("4k3/8/8/8/8/8/7P/4K3 w - - 0 1", ("1/2-1/2", "timeout_vs_insufficient_material")),
    ],
)
@in_virtual_time
async def test_a_flag_falls_by_itself_and_nothing_is_pushed_before(fen, ending):
    async with serving() as client:
        table = await Table.new(client, "Kd1 Kd8", fen=fen, clock=clock())
        async with table.following() as states:
            await sleep(59)
            client.services.store.wake_ups.publish(topics.game(states[0]["id"]))
            await sleep(0.5)
            assert len(states) == 1
            await sleep(1)
        before, after = states
        assert (after["result"], after["termination"]) == ending
        assert (after["clock"]["white_ms"], after["version"]) == (0, before["version"] + 1)
        assert (await table.post("white", "moves", move="h3")).status_code == 409


@in_virtual_time
async def test_an_outage_costs_no_time_and_the_flag_still_falls(tmp_path):
    url = f"sqlite:///{tmp_path}/games.db"
    async with serving(url) as client:
        table = await Table.new(client, "e4 e5", clock=clock(), names={"white": "W"})
        await table.offer("black", "draw")
        await sleep(20.5)
        before = await table.state()
    for _ in range(2):
        await sleep(3600)
        async with serving(url) as table.client:
            assert await table.times() == (45, 30, "white")
    async with serving(url) as table.client:
        after = await table.state()
        assert (after["offer"], after["names"]) == (before["offer"], before["names"])
        await sleep(46)
        assert (await table.state())["termination"] == "timeout"


@in_virtual_time
async def test_a_server_that_joins_a_running_one_gives_no_time_back(tmp_path, monkeypatch):
    url = f"sqlite:///{tmp_path}/games.db"
    async with serving(url) as client:
        table = await Table.new(client, "e4 e5", clock=clock())
        await sleep(20)
        monkeypatch.setattr("chessbot.store.database.Database.joined", lambda _: nullcontext(True))
        async with serving(url) as table.client:
            assert await table.times() == (40, 30, "white")


@in_virtual_time
async def test_a_dead_robot_is_waited_for_two_minutes_and_one_that_has_left_not_at_all():
    async with serving() as client:
        await client.services.fleet.add("dead", load_profile("reference"))
        table = await Table.new(client, "e4 e5", robot="dead", clock=clock(waits_for_robot=True))
        await sleep(100)
        await table.play("Nf3")
        await sleep(119)
        assert await table.times() == (62, 30, None)
        await sleep(6)
        assert await table.times() == (62, 25, "black")
        await table.play("Nc6")
        await Table.new(client, robot="dead")
        await sleep(4)
        assert await table.times() == (58, 25, "white")


@in_virtual_time
async def test_stop_buys_its_presser_no_time_and_costs_the_other_none():
    async with serving() as client:
        await client.services.fleet.add("slow", load_profile("reference"))
        table = await Table.new(client, "e4 e5", robot="slow", clock=clock(waits_for_robot=True))
        await table.post("black", "robot/stop")
        await sleep(10)
        assert await table.times() == (60, 30, None)
        await table.play("Nf3")
        await sleep(10)
        assert await table.times() == (62, 20, "black")
        await table.play("Nc6")
        await table.post("white", "robot/stop")
        await sleep(10)
        assert await table.times() == (52, 20, "white")


@in_virtual_time
async def test_each_move_has_its_days_afresh(monkeypatch):
    monkeypatch.setattr("chessbot.play.referee.BEAT_S", 3600)
    monkeypatch.setattr("chessbot.play.outages._OUTAGE_MS", 10**7)
    day_s = 86_400
    async with serving() as client:
        table = await Table.new(client, "e4 e5", days_per_move=2)
        await sleep(day_s)
        assert await table.times() == (day_s, 2 * day_s, "white")
        await table.play("Nf3 Nc6")
        assert await table.times() == (2 * day_s, 2 * day_s, "white")
        await sleep(2 * day_s + 1)
        assert (await table.state())["termination"] == "timeout"
        assert '[TimeControl "1/172800"]' in await table.pgn()
        both = await client.post("/api/games", json={"days_per_move": 1, "clock": clock()})
        assert both.status_code == 422
