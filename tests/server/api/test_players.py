"""Players' links, their lists, and putting a game on a robot."""

import asyncio
import io
import sqlite3
from contextlib import closing

import chess.pgn
import pytest

from chessbot.store.listings import PAGE
from support import in_virtual_time
from support.club import bearer
from support.routes import Player, SlowEngines, Table, add_robot, clock, serving


@in_virtual_time
async def test_a_list_is_its_players_alone_newest_first_and_true():
    async with serving(engines=SlowEngines()) as client:
        ada, bob = await Player.new(client, "Ada"), await Player.new(client, "Bob")
        timed = await ada.start("e4 e5", side="black", clock=clock())
        both = await ada.start(side="both")
        computer = await ada.start(computer={"black": 1})
        alone = await ada.start(computer={"white": 1, "black": 1})
        await Table.new(client)
        await asyncio.sleep(61)
        assert [(each["id"], each["sides"], each["result"]) for each in await ada.games()] == [
            (alone.id, [], "*"),
            (computer.id, ["white"], "*"),
            (both.id, ["white", "black"], "*"),
            (timed.id, ["black"], "0-1"),
        ]
        assert (await timed.state())["names"] == {"white": None, "black": "Ada"}
        assert timed.id not in [each["id"] for each in await ada.games(unfinished=True)]
        assert await bob.games() == []
        assert (await bob.ask("POST", f"{both.path}/resign")).status_code == 403


@in_virtual_time
async def test_a_player_holds_only_their_own_side_and_both_sides_act_as_fits():
    async with serving() as client:
        ada = await Player.new(client, "Ada")
        one, both = await ada.start(side="black"), await ada.start(side="both")
        assert (await ada.ask("POST", f"{one.path}/moves", move="e4")).status_code == 409
        for ply, move in [(1, "e4"), (1, "e4"), (2, "e5"), (1, "e4"), (3, "Nf3")]:
            assert (await ada.ask("POST", f"{both.path}/moves", move=move, ply=ply)).is_success
        offer = (await ada.ask("POST", f"{both.path}/offers", kind="takeback")).json()["offer"]
        answer = await ada.ask("POST", f"{both.path}/offers/{offer['id']}/accept")
        assert answer.json()["san"] == ["e4", "e5"]


@in_virtual_time
async def test_a_side_needs_a_player_and_a_person():
    async with serving(engines=SlowEngines()) as client:
        ada = await Player.new(client, "Ada")
        for token, status in {None: 401, "unknown": 401, "operator": 403}.items():
            answer = await client.post("/api/games", json={"side": "white"}, headers=bearer(token))
            assert answer.status_code == status
        refused = await ada.ask("POST", "/api/games", side="white", computer={"white": 1})
        assert refused.status_code == 422
        assert await ada.games() == []


@pytest.mark.parametrize(
    ("body", "status"),
    [({"name": " "}, 422), ({"name": "x" * 41}, 422), ({"name": "A", "robot": "none"}, 404)],
)
@in_virtual_time
async def test_a_player_who_cannot_be_is_not_made(body, status):
    async with serving() as client:
        client.headers.update(bearer("operator"))
        assert (await client.post("/api/players", json=body)).status_code == status
        assert (await client.get("/api/operator/players")).json() == []


@in_virtual_time
async def test_an_invitation_joins_a_list_but_not_the_inviters_and_a_rematch_follows():
    async with serving() as client:
        ada, bob = await Player.new(client, "Ada"), await Player.new(client, "Bob")
        table = await ada.start(side="white")
        assert list(await ada.seats(table, table.seats["black"])) == ["white"]
        assert list(await bob.seats(table, table.seats["black"])) == ["black"]
        await table.post("white", "resign")
        rematch = (await table.agree("white", "rematch"))["rematch"]
        for player, side in ((ada, "black"), (bob, "white")):
            assert [
                (each["id"], each["sides"]) for each in await player.games(unfinished=True)
            ] == [(rematch, [side])]
        # Each of a seat's tokens leads to the rematch.
        for token in (table.seats["black"], bob.token, (await bob.seats(table))["black"]):
            seat = (await client.post(f"{table.path}/rematch", headers=bearer(token))).json()
            move = {"move": "e4", "ply": 1}
            path = f"/api/games/{rematch}/moves"
            assert (await client.post(path, json=move, headers=bearer(seat["token"]))).is_success


@in_virtual_time
async def test_a_seat_of_another_game_is_no_invitation():
    async with serving() as client:
        ada = await Player.new(client, "Ada")
        table, other = await Table.new(client), await Table.new(client)
        path = f"/api/me/games/{table.id}/seats"
        assert (await ada.ask("POST", path, invitations=[other.seats["white"]])).status_code == 403
        assert await ada.games() == []


@pytest.mark.parametrize(("method", "ending"), [("POST", "/token"), ("DELETE", "")])
@in_virtual_time
async def test_a_withdrawn_link_says_so_and_takes_its_seats_with_it(method, ending, tmp_path):
    async with serving(f"sqlite:///{tmp_path}/db") as client:
        ada = await Player.new(client, "Ada")
        table = await ada.start(side="white")
        seat = (await ada.seats(table))["white"]
        path = f"/api/operator/players/{ada.id}{ending}"
        answer = await client.request(method, path, headers=bearer("operator"))
        refused = await ada.ask("GET", "/api/me/games")
        assert refused.status_code == 401
        assert "link was withdrawn" in refused.json()["detail"]
        assert (await client.post(f"{table.path}/resign", headers=bearer(seat))).status_code == 401
        await table.play("e4")
        with closing(sqlite3.connect(tmp_path / "db")) as database:
            assert ada.token not in "".join(database.iterdump())
        if ending:
            ada.token = answer.json()
            assert [each["id"] for each in await ada.games()] == [table.id]


@in_virtual_time
async def test_two_devices_change_preferences_without_undoing_each_other():
    async with serving() as client:
        ada = await Player.new(client, "Ada")
        for changes in ({"a": "1", "b": "2"}, {"c": "3"}, {"a": None}):
            answer = await ada.ask("PATCH", "/api/me/preferences", **changes)
        assert answer.json()["preferences"] == {"b": "2", "c": "3"}
        too_many = {f"{a}{b}x": "" for a in "abcdefghijklmno" for b in "abcdefghijklmno"}
        assert (await ada.ask("PATCH", "/api/me/preferences", **too_many)).status_code == 422
        assert (await ada.ask("GET", "/api/me")).json()["preferences"] == {"b": "2", "c": "3"}


@in_virtual_time
async def test_a_long_list_is_paged_and_exported_whole():
    async with serving() as client:
        ada = await Player.new(client, 'A "B"')
        ids = [(await ada.start("e4", side="white")).id for _ in range(PAGE + 2)]
        first = await ada.games()
        listed = first + await ada.games(before=first[-1]["id"])
        assert [each["id"] for each in listed] == ids[::-1]
        file = io.StringIO((await ada.ask("GET", "/api/me/pgn")).text)
        games = list(iter(lambda: chess.pgn.read_game(file), None))
        assert [(game.headers["White"], game.next().san()) for game in games] == [
            ('A "B"', "e4")
        ] * len(ids)


@in_virtual_time
async def test_the_work_of_a_page_does_not_grow_with_the_list(tmp_path):
    async with serving(f"sqlite:///{tmp_path}/db") as client:
        ada = await Player.new(client, "Ada")
        await ada.start("e4 e5", side="white")
        reader = client.services.store.listings._database._reader.connection.dbapi_connection

        async def steps_for(count):
            """SQLite's own count of its instructions, in hundreds."""
            with closing(sqlite3.connect(tmp_path / "db")) as database, database:
                copy_first_game(database, count)
            steps = []
            reader.set_progress_handler(lambda: steps.append(1), 100)
            page = await ada.games()
            await ada.games(before=page[-1]["id"])
            await ada.games(unfinished=True)
            await client.get("/api/operator/games", headers=bearer("operator"))
            return len(steps)

        few, many = await steps_for(101), await steps_for(10_000)
        assert 0 < many < 1.2 * few


def copy_first_game(database, count):
    """Until there are `count`. Only the oldest hundred are unfinished."""
    database.row_factory = sqlite3.Row
    game, listing = (
        dict(database.execute(f"SELECT * FROM {table} WHERE ordinal = 1").fetchone())
        for table in ("games", "listings")
    )
    for number in range(database.execute("SELECT count(*) FROM games").fetchone()[0], count):
        new = {"ordinal": number + 1}
        for table, row in {
            "games": game | new | {"id": str(number)},
            "listings": listing | new | {"game_id": str(number), "unfinished": number < 100},
        }.items():
            marks = ", ".join("?" * len(row))
            database.execute(f"INSERT INTO {table} VALUES ({marks})", [*row.values()])


@in_virtual_time
async def test_deleting_erases_a_game_unless_a_friend_has_a_part_in_it(caplog):
    async with serving(engines=SlowEngines()) as client:
        await add_robot(client, "hall")
        ada = await Player.new(client, "Ada", "hall")
        friend = await ada.start("e4", side="white")
        own = await ada.start("e4", computer={"black": 1}, robot="hall", clock=clock())
        await asyncio.sleep(6)
        await own.play("d4")
        async with own.following("white"):
            for table in (friend, own):
                assert (await ada.ask("DELETE", f"/api/me/games/{table.id}")).status_code == 204
            await asyncio.sleep(100)
        assert await ada.games() == []
        assert (await client.get(own.path)).status_code == 404
        assert (await client.services.fleet.get("hall")).game_id is None
        await friend.play("e5")

        client.headers.update(bearer("operator"))
        assert [each["id"] for each in (await client.get("/api/operator/games")).json()] == [
            friend.id
        ]
        await client.delete(f"/api/operator/games/{friend.id}")
        assert (await client.get(friend.path)).status_code == 404
    assert caplog.records == []


@in_virtual_time
async def test_a_game_takes_a_robot_at_once_and_the_last_is_told_where_it_went():
    async with serving() as client:
        for name in ("hall", "shed"):
            await add_robot(client, name)
        ada, bob = await Player.new(client, "Ada", "hall"), await Player.new(client, "Bob", "shed")
        adjourned, other = (
            await ada.start("e4", side="white"),
            await Table.new(client, robot="hall"),
        )
        route = f"{adjourned.path}/robot"
        assert (await ada.ask("PUT", route, robot="shed")).status_code == 403
        assert (await bob.ask("PUT", route, robot="shed")).status_code == 403
        async with other.following() as states:
            assert (await ada.ask("PUT", route, robot="hall")).json()["robot"]["name"] == "hall"
            await asyncio.sleep(1)
        names = {"white": "Ada", "black": None}
        assert states[-1]["robot_left"] == {
            "robot": "hall",
            "reason": "another_game",
            "names": names,
        }

        await adjourned.post("white", "robot/at-board", at_board=True)
        assert (await ada.ask("PUT", route, robot="hall")).json()["robot"]["at_board"] == ["white"]
        await bob.seats(adjourned, adjourned.seats["black"])
        assert (await bob.ask("PUT", route, robot="shed")).status_code == 409

        client.headers.update(bearer("operator"))
        assert (await client.put(route, json={"robot": "shed"})).json()["robot"]["name"] == "shed"
        assert (await client.services.fleet.get("hall")).game_id is None
        await client.delete("/api/operator/robots/shed")
        assert (await adjourned.state())["robot_left"]["reason"] == "removed"
