"""The operator's routes, and what a host link may do."""

import asyncio
import sqlite3
import tomllib
from contextlib import closing

import pytest

from support import in_virtual_time
from support.routes import Table, serving

ROBOT = "/api/operator/robots/club"
PROFILE = '# Zoë\'s\nextends = "reference"\n[pieces]\nbase_mm = 24\n'


def bearer(token):
    return {"Authorization": f"Bearer {token}"}


async def add(client, name="club"):
    client.headers.update(bearer("operator"))
    return (await client.post("/api/robots", json={"name": name})).json()["token"]


async def poll(client, token, hold_ms=0):
    query = {"protocol": 1, "boot": 1, "hold_ms": hold_ms}
    return await client.get("/api/robot/move", params=query, headers=bearer(token))


async def start(client, token, robot):
    return await client.post("/api/games", json={"robot": robot}, headers=bearer(token))


@in_virtual_time
async def test_a_host_starts_games_on_one_robot_and_nothing_more(tmp_path):
    async with serving(f"sqlite:///{tmp_path}/db") as client:
        await add(client)
        await add(client, "other")
        host = (await client.post(f"{ROBOT}/tokens/host")).json()
        assert (await client.get("/api/host", headers=bearer(host))).json()["name"] == "club"
        game = f"/api/games/{(await start(client, host, 'club')).json()['id']}"
        assert (await client.get(game)).json()["robot"]["name"] == "club"

        assert (await start(client, host, "other")).status_code == 403
        assert (await poll(client, host)).status_code == 401
        routes = [
            (method, path.replace("{name}", "club"))
            for path, methods in client.app.openapi()["paths"].items()
            for method in methods
            if path.startswith(("/api/operator", "/api/robots"))
        ]
        assert len(routes) > 15
        for method, path in [*routes, ("post", f"{game}/robot/stop"), ("post", f"{game}/resign")]:
            response = await client.request(method, path, headers=bearer(host))
            assert response.status_code == 403, path

        with closing(sqlite3.connect(tmp_path / "db")) as database:
            assert host not in "".join(database.iterdump())
        newer = (await client.post(f"{ROBOT}/tokens/host")).json()
        assert (await start(client, host, "club")).status_code == 401
        await client.delete(f"{ROBOT}/tokens/host")
        assert (await start(client, newer, "club")).status_code == 401


@in_virtual_time
async def test_a_revoked_token_gets_no_order_even_in_a_poll_that_was_already_waiting():
    async with serving() as client:
        token = await add(client)
        waiting = asyncio.create_task(poll(client, token, hold_ms=20_000))
        await asyncio.sleep(1)
        await client.delete(f"{ROBOT}/tokens/robot")
        await start(client, "operator", "club")
        assert (await waiting).status_code == 401
        renewed = (await client.post(f"{ROBOT}/tokens/robot")).json()
        assert (await poll(client, renewed)).json()["order"]["kind"] == "home"


@in_virtual_time
async def test_a_removed_robot_leaves_its_game_and_frees_its_name():
    async with serving() as client:
        token = await add(client)
        table = await Table.new(client, "e4", robot="club")
        async with table.following() as states:
            await client.delete(ROBOT)
            await asyncio.sleep(1)
        assert (states[-1]["robot"], states[-1]["san"]) == (None, ["e4"])
        assert (await poll(client, token)).status_code == 401
        assert (await client.delete(ROBOT)).status_code == 404
        assert (await client.post(ROBOT, content=PROFILE)).status_code == 201


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@in_virtual_time
async def test_a_profile_is_read_as_it_was_saved_and_a_bad_edit_changes_nothing(encoding):
    async with serving() as client:
        client.headers.update(bearer("operator"))
        await client.post(ROBOT, content=PROFILE.replace("\n", "\r\n").encode(encoding))
        text = (await client.get(f"{ROBOT}/profile")).json()
        assert tomllib.loads(text)["pieces"]["base_mm"] == 24
        refused = await client.put(f"{ROBOT}/profile", content=text.replace("base_mm", "bass_mm"))
        assert refused.status_code == 422
        assert "pieces.bass_mm" in refused.json()["detail"]
        assert (await client.get(f"{ROBOT}/profile")).json() == text


@in_virtual_time
async def test_pieces_are_believed_to_be_where_the_operator_says():
    async with serving() as client:
        await add(client)
        told = [["K", "e4"], ["k", "e8"], ["q", 3]]
        await client.put(f"{ROBOT}/pieces", json={"pieces": told})
        for bad in (["X", "a1"], ["KQ", "a1"], ["Q", "e4"], ["Q", "i9"], ["Q", 99], ["Q", True]):
            response = await client.put(f"{ROBOT}/pieces", json={"pieces": [*told, bad]})
            assert response.status_code == 422, bad
        placements = (await client.get(f"{ROBOT}/pieces")).json()
        assert placements["believed"] == told
        assert len(placements["for_a_new_game"]) == 34
        assert (await client.post(f"{ROBOT}/commands/set-up")).status_code == 422


@in_virtual_time
async def test_pieces_need_a_board_and_room_in_storage():
    async with serving() as client:
        client.headers.update(bearer("operator"))
        await client.post(ROBOT, content='extends = "large"')
        await client.put(f"{ROBOT}/pieces", json={"pieces": [["P", slot] for slot in range(37)]})
        refused = await client.put(f"{ROBOT}/profile", content='extends = "compact"')
        assert "Remove pieces" in refused.json()["detail"]
        await client.put(f"{ROBOT}/profile", content='extends = "sand-table"')
        assert (await client.get(f"{ROBOT}/pieces")).status_code == 409
        told = await client.put(f"{ROBOT}/pieces", json={"pieces": [["K", "e1"]]})
        assert told.status_code == 409


@in_virtual_time
async def test_a_game_under_way_is_put_on_one_robot_only():
    async with serving() as client:
        await add(client)
        await add(client, "other")
        table = await Table.new(client, "e4")
        body = {"game_id": (await table.state())["id"]}
        await client.put(f"{ROBOT}/game", json=body)
        assert (await client.put("/api/operator/robots/other/game", json=body)).status_code == 409
        assert (await client.put(f"{ROBOT}/game", json={"game_id": "gone"})).status_code == 404
        assert (await table.state())["robot"]["name"] == "club"


@in_virtual_time
async def test_no_movement_is_kept_waiting_for_a_robot_that_is_offline():
    async with serving() as client:
        token = await add(client)
        assert (await client.post(f"{ROBOT}/errands/home")).status_code == 409
        assert (await client.post(f"{ROBOT}/jog", json={"dx_mm": 1, "dy_mm": 0})).status_code == 409
        assert (await poll(client, token)).status_code == 204
        for kind, status in {"jog": 404, "dance": 404, "home": 204}.items():
            assert (await client.post(f"{ROBOT}/errands/{kind}")).status_code == status
