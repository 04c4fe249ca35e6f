"""Schemathesis makes requests from the schema, valid and not, and none may crash the server.

FUZZ_EXAMPLES=100 makes a long run with a new seed, on PostgreSQL too.
"""

import asyncio
import json
import os
from urllib.parse import quote

import httpx
import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from schemathesis import GenerationMode

from chessbot.app import openapi
from support.club import admitted, bearer, open_club
from support.lichess import StandIn

LONG_RUN = int(os.environ.get("FUZZ_EXAMPLES", "0"))
# What JSON can say but a database, UTF-8 or a machine word cannot hold. Schemathesis sends few.
AWKWARD = {str: ["a\0", "a\ud800"], int: [10**30], float: [float("nan"), 1e308]}
AWKWARD_FILES = [b"", b'{"name": "Zo\xeb"}', b"[" * 50_000, b"a = " + b"[" * 50_000]

CLOCK = {side: {"initial_s": 60, "increment_s": 0} for side in ("white", "black")}
PGN = b'[White "a\0"]\n[Black "\xed\xa0\x80"]\n1. e4 *'
PROFILE = b'extends = "reference"'
# Bodies that chance would not find, by the end of their routes.
SOUND = {
    "/games": {"fen": None, "robot": None, "names": {"white": "A"}, "clock": CLOCK},
    "/moves": {"move": "e4", "ply": 1, "version": 0},
    "/read-move": {"move": "e4"},
    "/robot": {"robot": "ours"},
    "/players": {"name": "A", "robot": "ours"},
    "/{player_id}": {"name": "A", "robots": ["ours"], "preferences": {"a": "b"}},
    "/preferences": {"a": "b"},
    "/seats": {"invitations": ["a"]},
    "/position": {"fen": "4k3/8/8/8/8/8/4P3/4K3"},
    "/pieces": {"pieces": [["K", "e1"], ["k", 0]]},
    "/jog": {"dx_mm": 1.0, "dy_mm": 1.0},
    "/list": PGN,
    "/watch": PGN,
    "/profile": PROFILE,
    "/{name}": PROFILE,
}
POLL = {"protocol": 1, "hold_ms": 0}


@pytest.fixture(scope="module")
def cases():
    schema = schemathesis.openapi.from_dict(asyncio.run(openapi.schema()))
    schemathesis.serializer.alias("application/x-chess-pgn", "application/octet-stream")
    schema.config.generation.update(with_security_parameters=False)
    return {each.ok().label: draw(each.ok()) for each in schema.get_all_operations()}


def draw(operation):
    drawn = []
    # Nothing else has a schema that could be broken.
    has_input = operation.query or any("json" in body.media_type for body in operation.body)
    for mode in GenerationMode if has_input else [GenerationMode.POSITIVE]:

        @settings(
            max_examples=LONG_RUN or (2 if has_input else 1),
            derandomize=not LONG_RUN,
            database=None,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
        )
        @given(operation.as_strategy(mode))
        def keep(case):
            drawn.append(case)

        keep()
    return drawn


def spoilt(value):
    """Copies of a JSON value, each with one part made awkward."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from (value | {key: each} for each in spoilt(inner))
        yield from (value | {key: 1} for key in AWKWARD[str])
    elif isinstance(value, list):
        for at, inner in enumerate(value):
            yield from ([*value[:at], each, *value[at + 1 :]] for each in spoilt(inner))
    else:
        yield from AWKWARD.get(str if value is None else type(value), [])


def requests_for(case, real):
    """The path, query and body: with ids that exist, with awkward values, and as drawn."""
    drawn = {name: str(value) for name, value in (case.path_parameters or {}).items()}
    path = case.path.format_map(drawn | real)
    sent = case.as_transport_kwargs(base_url="http://unused")
    query, body = httpx.QueryParams(sent["params"]), sent.get("json", sent.get("data"))
    if case.method in ("POST", "PUT", "PATCH"):
        for ending, sound in SOUND.items():
            if case.path.endswith(ending):
                yield from ((path, "", each) for each in (*spoilt(sound), sound, *AWKWARD_FILES))
    if "protocol" in query:
        query = query.merge(POLL)
    if case.meta.generation.mode is GenerationMode.POSITIVE:
        yield from ((path, query, each) for each in spoilt(body) if isinstance(body, dict))
        yield from ((path, query.set(name, "a\0"), body) for name in query)
    for name in drawn:
        yield case.path.format_map(drawn | real | {name: "a%00%ED%A0%80"}), query, body
    yield path, query, body
    yield case.path.format_map(drawn), query, body


async def fuzz(club, route, cases, real):
    who = next(each for each in ("operator", "white", "robot", "player") if each in admitted(route))
    headers = bearer(club.tokens[who]) | {"Content-Type": "application/json"}
    requests = {
        (
            f"{quote(path, safe='/%')}?{query}",
            body if isinstance(body, bytes | None) else json.dumps(body).encode(),
        ): case.method
        for case in cases
        for path, query, body in requests_for(case, real)
    }
    statuses = set()
    for (url, content), method in requests.items():
        async with club.client.stream(method, url, content=content, headers=headers) as response:
            statuses.add(response.status_code)
            if not url.endswith("/events?"):
                await response.aread()
            assert response.status_code < 500, (method, url, repr(content)[:500])
    assert statuses - {401, 403, 429}, f"No request got through to {route}."


@pytest.fixture
def lichess(monkeypatch):
    with StandIn() as site:
        monkeypatch.setenv("CHESSBOT_LICHESS_URL", site.url)
        yield


@pytest.mark.anyio
@pytest.mark.parametrize("database", ["sqlite", "postgresql"] if LONG_RUN else ["sqlite"])
@pytest.mark.usefixtures("lichess")
async def test_no_request_crashes_the_server(
    database, cases, request, tmp_path, monkeypatch, caplog
):
    if database == "postgresql":
        url = request.getfixturevalue("postgres").new_database()
        monkeypatch.setenv("CHESSBOT_DATABASE_URL", url)
    async with open_club(tmp_path) as club:
        for number, (route, drawn) in enumerate(cases.items()):
            # A robot and a game that no other route has spoilt.
            name = f"robot{number}"
            real = {"name": name, "game_id": await club.add_robot(name)}
            real["player_id"] = club.player_ids[name]
            await club.ask("robot", "GET", "/api/robot/move", params=POLL | {"boot": 1})
            await fuzz(club, route, drawn, real)
    # A stream that crashes has already answered 200.
    assert [record.getMessage() for record in caplog.records if record.exc_info] == []


@pytest.mark.anyio
async def test_a_reading_of_the_wrong_shape_stops_the_robot_and_not_the_server(club):
    poll = POLL | {"boot": 1}
    await club.ask("robot", "GET", "/api/robot/move", params=poll)
    await club.ask("operator", "POST", "/api/operator/robots/ours/errands/check_sensor")
    poll |= {"received": 1, "done": 1}
    await club.ask("robot", "GET", "/api/robot/move", params=poll)
    answer = {
        "question_id": (await club.server.services.fleet.get("ours")).activity.question.id,
        "choice": 0,
    }
    await club.ask("operator", "POST", "/api/operator/robots/ours/answer", json=answer)
    order = (await club.ask("robot", "GET", "/api/robot/move", params=poll)).json()["order"]
    assert order["kind"] == "sense"
    poll |= {"received": order["id"], "done": order["id"], "found": ""}
    assert (await club.ask("robot", "GET", "/api/robot/move", params=poll)).json() == {"stop": True}
