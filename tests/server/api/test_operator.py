"""The operator's routes."""

import asyncio
import tomllib

import pytest

from chessbot.robots import commands
from chessbot.robots.catalogue import Fault
from chessbot.robots.state import Drawing, Verdict
from support import in_virtual_time
from support.club import bearer
from support.routes import Player, Table, serving

ROBOT = "/api/operator/robots/club"
PROFILE = '# Zoë\'s\nextends = "reference"\n[pieces]\nbase_mm = 24\n'


async def add(client, name="club"):
    client.headers.update(bearer("operator"))
    return (await client.post("/api/robots", json={"name": name})).json()["token"]


async def poll(client, token, hold_ms=0):
    query = {"protocol": 1, "boot": 1, "hold_ms": hold_ms}
    return await client.get("/api/robot/move", params=query, headers=bearer(token))


async def start(client, token, robot):
    return await client.post("/api/games", json={"robot": robot}, headers=bearer(token))


@in_virtual_time
async def test_a_revoked_token_gets_no_order_even_in_a_poll_that_was_already_waiting():
    async with serving() as client:
        token = await add(client)
        waiting = asyncio.create_task(poll(client, token, hold_ms=20_000))
        await asyncio.sleep(1)
        await client.delete(f"{ROBOT}/token")
        await start(client, "operator", "club")
        assert (await waiting).status_code == 401
        renewed = (await client.post(f"{ROBOT}/token")).json()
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
async def test_no_movement_is_kept_waiting_for_a_robot_that_is_offline():
    async with serving() as client:
        token = await add(client)
        assert (await client.post(f"{ROBOT}/errands/home")).status_code == 409
        assert (await client.post(f"{ROBOT}/jog", json={"dx_mm": 1, "dy_mm": 0})).status_code == 409
        assert (await poll(client, token)).status_code == 204
        for kind, status in {"jog": 404, "dance": 404, "home": 204}.items():
            assert (await client.post(f"{ROBOT}/errands/{kind}")).status_code == status


@in_virtual_time
async def test_a_robot_in_the_operators_hands_takes_no_game():
    async with serving() as client:
        await poll(client, await add(client))
        ada, table = await Player.new(client, "Ada", "club"), await Table.new(client)
        await client.post(f"{ROBOT}/errands/check_magnet")
        for refused in (
            await ada.ask("POST", "/api/games", robot="club"),
            await client.put(f"{table.path}/robot", json={"robot": "club"}),
        ):
            assert refused.status_code == 409
            assert "The robot is busy" in refused.json()["detail"]
        assert await ada.games() == []
        await client.post(f"{ROBOT}/commands/cancel")
        assert (await ada.ask("POST", "/api/games", robot="club")).status_code == 201


@in_virtual_time
async def test_a_drawings_question_is_not_for_the_players():
    async with serving() as client:
        token = await add(client)
        table = await Table.new(client, robot="club")
        drawing = Drawing("1", "spiral", 1)
        await client.services.fleet.change("club", lambda robot: commands.draw(robot, drawing))
        await poll(client, token)
        question = (await client.get("/api/robots")).json()[0]["question"]
        assert (await table.state())["robot"]["question"] is None
        refused = await table.post("white", "robot/answer", question_id=question["id"], choice=0)
        assert refused.status_code == 403


@in_virtual_time
async def test_a_stale_profile_is_refused_and_one_that_undoes_a_calibration_says_so():
    def calibrated(robot):
        board = robot.machine.board.model_copy(update={"square_mm": 59.9})
        history = robot.history.with_verdict(Verdict("calibrate", True, "Found."))
        return robot.having(history).with_profile(board=board)

    async def passed():
        return (await client.services.fleet.get("club")).history.verdict_on("calibrate").ok

    async with serving() as client:
        await add(client)
        began = (await client.get(f"{ROBOT}/profile/to-edit")).json()
        await client.services.fleet.change("club", calibrated)
        now = (await client.get(f"{ROBOT}/profile/to-edit")).json()
        stale = await client.put(f"{ROBOT}/profile?edited={began['mark']}", content=began["toml"])
        assert stale.status_code == 409
        slower = now["toml"].replace("settle_ms = ", "settle_ms = 1")
        assert (
            await client.put(f"{ROBOT}/profile?edited={now['mark']}", content=slower)
        ).is_success
        assert await passed()
        await client.put(f"{ROBOT}/profile", content=began["toml"])
        assert not await passed()


@in_virtual_time
async def test_pieces_that_were_edited_from_an_older_layout_are_refused():
    async with serving() as client:
        await add(client)
        began = (await client.get(f"{ROBOT}/pieces")).json()["believed"]
        await client.put(f"{ROBOT}/pieces", json={"pieces": began[1:], "edited": began})
        stale = await client.put(f"{ROBOT}/pieces", json={"pieces": began[2:], "edited": began})
        assert stale.status_code == 409
        assert len((await client.get(f"{ROBOT}/pieces")).json()["believed"]) == len(began) - 1


@in_virtual_time
async def test_a_missing_piece_is_still_named_once_the_pieces_are_saved():
    def missing(robot):
        [pawn] = (each.id for each in robot.pieces.standing if each.at == robot.machine.squares[12])
        return robot.having(robot.pieces.doubting_centres([pawn])).halted(Fault.piece_missing)

    async with serving() as client:
        await add(client)
        await client.services.fleet.change("club", missing)
        believed = (await client.get(f"{ROBOT}/pieces")).json()["believed"]
        await client.put(f"{ROBOT}/pieces", json={"pieces": [*believed[1:], ["R", "a4"]]})
        fault = (await client.get("/api/robots")).json()[0]["fault"]
        assert (fault["square"], "white pawn should be on e2" in fault["cause"]) == ("e2", True)
