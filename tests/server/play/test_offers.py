import asyncio

import pytest

from chessbot.harness.rig import ROBOT, open_rig
from chessbot.notation.pgn_reader import read_game
from chessbot.profile import load_profile
from support import in_virtual_time
from support.routes import Table, clock, serving


@in_virtual_time
async def test_a_draw_is_answered_by_the_right_player_and_answers_may_be_repeated():
    async with serving() as client:
        table = await Table.new(client)
        offer = await table.offer("white", "draw")
        assert await table.offer("white", "draw") == offer
        await table.play("e4")
        for side, route, status in [
            ("white", f"{offer}/accept", 403),
            ("black", f"{offer}/withdraw", 403),
            ("black", f"{offer}/decline", 200),
            ("black", f"{offer}/decline", 200),
            ("black", f"{offer}/accept", 409),
            ("black", "rematch", 409),
        ]:
            assert (await table.post(side, route)).status_code == status
        for kind in ("takeback", "rematch"):
            assert (await table.post("black", "offers", kind=kind)).status_code == 409
        lapsing = await table.offer("white", "draw")
        await table.play("e5")
        assert (await table.post("black", f"{lapsing}/accept")).status_code == 409
        await table.offer("white", "draw")
        for _ in range(2):
            crossed = await table.post("black", "offers", kind="draw")
            assert crossed.json()["termination"] == "agreement"


@pytest.mark.parametrize("order", [1, -1])
@in_virtual_time
async def test_of_accept_and_withdraw_together_one_wins(order):
    async with serving() as client:
        table = await Table.new(client, "e4")
        offer = await table.offer("white", "takeback")
        both = [table.post("black", f"{offer}/accept"), table.post("white", f"{offer}/withdraw")]
        accept, withdraw = (await asyncio.gather(*both[::order]))[::order]
        assert {accept.status_code, withdraw.status_code} == {200, 409}
        state = await table.state()
        assert (state["moves"], state["offer"]) == ([] if accept.is_success else ["e2e4"], None)


@in_virtual_time
async def test_neither_a_move_nor_an_acceptance_is_carried_out_again_after_a_takeback():
    async with serving() as client:
        table = await Table.new(client, "e4 e5")
        move = {"move": "Nf3", "ply": 3, "version": (await table.state())["version"]}
        await table.post("white", "moves", **move)
        offer = await table.offer("white", "takeback")
        for _ in range(2):
            state = (await table.post("black", f"{offer}/accept")).json()
            assert state["san"] == ["e4", "e5"]
        assert (await table.post("white", "moves", **move)).status_code == 409
        move["version"] = state["version"]
        assert (await table.post("white", "moves", **move)).is_success


@in_virtual_time
async def test_a_rematch_swaps_the_players_and_keeps_the_robot():
    async with serving() as client:
        await client.services.fleet.add("ours", load_profile("reference"))
        table = await Table.new(client, robot="ours", names={"white": "W"}, clock=clock())
        await table.post("white", "resign")
        agreed = await table.agree("white", "rematch")
        seat = (await table.post("white", "rematch")).json()
        assert (await table.post("white", "rematch")).json() == seat
        assert (seat["id"], seat["side"]) == (agreed["rematch"], "black")
        other = (await table.post("black", "rematch")).json()
        again = Table(client, seat["id"], {"black": seat["token"], "white": other["token"]})
        await again.play("d4 d5")
        state = await again.state()
        assert (state["names"], state["robot"]["name"]) == ({"white": None, "black": "W"}, "ours")
        assert await again.times() == (30, 60, "white")


@in_virtual_time
async def test_the_robot_follows_a_takeback_in_mid_carry_and_the_clock_waits_for_it():
    async with open_rig(load_profile("reference")) as rig:
        table = await Table.new(rig.client, robot=ROBOT, clock=clock(waits_for_robot=True))
        start = sorted((await rig.fleet.get(ROBOT)).pieces.layout)
        await table.play("e4")
        async with asyncio.timeout(100):
            while not rig.server.services.table_of(await rig.fleet.get(ROBOT)).path:
                await asyncio.sleep(0.1)
        await asyncio.sleep(0.5)
        state = await table.agree("white", "takeback")
        assert (state["turn"], state["robot"]["in_sync"]) == ("white", False)
        await until_in_sync(table)
        assert sorted((await rig.fleet.get(ROBOT)).pieces.layout) == start
        await table.play("d4 d5")
        assert (await table.state())["clock"]["waiting_for_robot"]
        await until_in_sync(table)
        await asyncio.sleep(10)
        assert await table.times() == (50, 30, "white")
        assert not rig.world.faults


async def until_in_sync(table):
    async with asyncio.timeout(100):
        while not (await table.state())["robot"]["in_sync"]:
            await asyncio.sleep(0.25)


@in_virtual_time
async def test_a_player_is_connected_while_following_and_through_a_reload():
    async with serving() as client:
        table = await Table.new(client)
        async with table.following() as states:
            for _ in range(2):
                async with table.following("black"):
                    await asyncio.sleep(10)
                await asyncio.sleep(3)
            await asyncio.sleep(3)
        assert [state["connected"]["black"] for state in states] == [False, True, False]
        for token, status in [("wrong", 401), ((await Table.new(client)).seats["white"], 403)]:
            headers = {"Authorization": f"Bearer {token}"}
            assert (await client.get(f"{table.path}/events", headers=headers)).status_code == status


@in_virtual_time
async def test_names_stay_text_in_pgn():
    async with serving() as client:
        table = await Table.new(client, "e4", names={"white": 'é"]\r\n[Result "1-0"] \\'})
        for name in ("a\0", "\x1b[2J", "\u202eab", "x" * 41):
            assert (await table.post("black", "name", name=name)).status_code == 422
        await table.post("black", "name", name="<b>{")
        read = read_game((await table.pgn()).encode(), 1)
        assert (read.headers["White"], read.headers["Black"]) == ('é"] [Result "1-0"] \\', "<b>{")
        assert (read.headers["Result"], read.moves) == ("*", ("e2e4",))


@in_virtual_time
async def test_reading_a_move_plays_nothing():
    async with serving() as client:
        table = await Table.new(client, fen="7k/P7/8/8/8/8/8/4K3 w - - 0 1")
        route = f"{table.path}/read-move"
        read = await client.post(route, json={"move": "a7a8n"})
        assert read.json() == {"uci": "a7a8n", "san": "a8=N"}
        assert len((await client.post(route, json={"move": "a7a8"})).json()["candidates"]) == 4
        assert (await table.state())["version"] == 0


@in_virtual_time
async def test_only_speech_is_guessed_at():
    async with serving() as client:
        table = await Table.new(client)
        route, misheard = f"{table.path}/read-move", {"move": "might do sea free"}
        typed = await client.post(route, json=misheard)
        spoken = await client.post(route, json=misheard | {"spoken": True})
        assert (typed.status_code, list(typed.json())) == (422, ["detail"])
        assert (spoken.status_code, spoken.json()["guessed"]) == (422, True)
        assert spoken.json()["candidates"][0] == "b1c3"
        other = await client.post(route, json={"move": "?", "spoken": True, "alternatives": ["e4"]})
        assert other.json()["candidates"][0] == "e2e4"
        assert (await table.state())["version"] == 0
