"""Who gets past the door of each route."""

import re

import pytest

from support.club import ANYONE, KNOWN, SEATS, admitted, bearer

pytestmark = pytest.mark.anyio

POLL = {"protocol": 1, "boot": 1}


async def routes(club):
    """Each as it is in the schema, then its method and a path to what really exists."""
    real = {
        "game_id": club.game_id,
        "name": "ours",
        "answer": "accept",
        "player_id": club.player_ids["ours"],
    }
    for template, methods in (await club.client.get("/openapi.json")).json()["paths"].items():
        path = re.sub(r"{(\w+)}", lambda match: real.get(match[1], "stop"), template)
        for method in map(str.upper, methods):
            yield f"{method} {template}", method, path


async def status(club, who, method, path):
    headers = bearer(club.tokens.get(who))
    # Who may use these two depends on the body.
    body = {"robot": {"robot": "ours"}, "seats": {"invitations": []}}.get(path.rpartition("/")[2])
    async with club.client.stream(method, path, headers=headers, json=body) as response:
        return response.status_code


async def everything(club):
    store = club.server.services.store
    games = await store.games.get(club.game_id), await store.listings.all()
    return await store.robots.all(), await store.accounts.all(), games


async def test_every_route_refuses_all_others_and_changes_nothing(club):
    club.tokens["stranger"] = "0" * 32
    before = await everything(club)
    async for route, method, path in routes(club):
        for who in sorted(ANYONE - admitted(route)):
            # To a robot's routes, any other token is an unknown one.
            known = who in KNOWN and not path.startswith("/api/robot/")
            assert await status(club, who, method, path) == (403 if known else 401), (route, who)
    assert await everything(club) == before


async def test_every_route_admits_those_it_is_for(club):
    # These come last, since they renew tokens and remove things.
    listed = [each async for each in routes(club)]
    listed.sort(key=lambda each: ("operator" in each[0], each[1] == "DELETE"))
    assert len(listed) > 30
    for route, method, path in listed:
        if "pgn/" in path:
            path += "?number=0"  # far enough, with no reader process to start
        for who in sorted(admitted(route)):
            assert await status(club, who, method, path) not in (401, 403), (route, who)


async def test_only_its_players_and_the_operator_put_a_game_on_a_robot(club):
    club.tokens["stranger"] = "0" * 32
    ways = [
        {"path": "/api/games", "json": {"robot": "ours"}},
        {"path": "/api/pgn/watch?robot=ours", "content": "1. e4 *"},
    ]
    before = await everything(club)
    for way in ways:
        for who in sorted(ANYONE - {"player", "bystander", "operator"}):
            response = await club.ask(who, "POST", **way)
            assert response.status_code == (403 if who in KNOWN else 401), who
    assert await everything(club) == before
    for way in ways:
        for who in ("player", "operator"):
            game_id = (await club.ask(who, "POST", **way)).json()["id"]
            assert (await club.server.services.fleet.get("ours")).game_id == game_id


async def test_a_seat_moves_its_own_side_only(club):
    for move in ("e4", "e7e5"):
        response = await club.ask("black", "POST", f"{club.game}/moves", json={"move": move})
        assert response.status_code == 409
    response = await club.ask("white", "POST", f"{club.game}/moves", json={"move": "e7e5"})
    assert response.status_code == 422
    assert (await club.client.get(club.game)).json()["moves"] == []


async def test_a_robot_reads_and_reports_only_its_own_work(club):
    ours = await club.server.services.store.robots.get("ours")
    posing = POLL | {"name": "ours", "robot": "ours", "fault": "stop_button"}
    await club.ask("other robot", "GET", "/api/robot/move", params=posing)
    setup = await club.ask("other robot", "GET", "/api/robot/setup", params=posing)
    assert setup.json()["name"] == "theirs"
    assert (await club.server.services.fleet.get("theirs")).halt.code == "stop_button"
    assert await club.server.services.store.robots.get("ours") == ours


async def robot_of_rematch(club, game):
    await club.ask("white", "POST", f"{game}/resign")
    for side in SEATS:
        state = await club.ask(side, "POST", f"{game}/offers", json={"kind": "rematch"})
    robot = (await club.client.get(f"/api/games/{state.json()['rematch']}")).json()["robot"]
    return robot and robot["name"]


@pytest.mark.parametrize(
    ("method", "ending", "body"),
    [("DELETE", "", None), ("POST", "/token", None), ("PATCH", "", {"robots": []})],
    ids=["removed", "renewed", "robot taken away"],
)
async def test_a_withdrawn_link_finishes_its_game_but_gets_no_rematch(club, method, ending, body):
    player = f"/api/operator/players/{club.player_ids['ours']}"
    await club.ask("operator", method, player + ending, json=body)
    again = await club.ask("player", "POST", "/api/games", json={"robot": "ours"})
    assert again.status_code in (401, 403)
    state = await club.ask("white", "POST", f"{club.game}/moves", json={"move": "e4"})
    assert state.json()["robot"]["name"] == "ours"
    assert await robot_of_rematch(club, club.game) is None

    await club.add_player("player", "ours")
    assert await robot_of_rematch(club, f"/api/games/{await club.start_game('ours')}") == "ours"
