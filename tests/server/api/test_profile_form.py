"""The routes of the form that makes a profile."""

import copy
import json
from functools import reduce
from operator import getitem

import pytest

from support.club import bearer
from support.routes import serving

FORM = "/api/operator/profile-form"

pytestmark = pytest.mark.anyio


@pytest.fixture
async def client():
    async with serving() as client:
        client.headers.update(bearer("operator"))
        yield client


@pytest.fixture
async def starts(client):
    return {each["name"]: each["tables"] for each in (await client.get(f"{FORM}/starts")).json()}


async def send(client, tables):
    headers = {"Content-Type": "application/json"}
    return await client.post(f"{FORM}/preview", content=json.dumps(tables), headers=headers)


async def preview(client, start, changes):
    tables = copy.deepcopy(start)
    for key, value in changes.items():
        *path, last = (int(part) if part.isdecimal() else part for part in key.split("."))
        reduce(getitem, path, tables)[last] = value
    response = await send(client, tables)
    assert response.status_code == 200, changes
    return response.json()


def texts(answer):
    return [problem["text"] for problem in answer["problems"]]


async def test_each_starting_profile_fits_and_its_toml_adds_a_robot(client, starts):
    assert {"reference", "club", "corexy-reed", "cartesian"} <= starts.keys()
    assert not {"scara", "sand-table"} & starts.keys()
    for name, tables in starts.items():
        answer = await preview(client, tables, {})
        assert answer["problems"] == [], name
        sketch = answer["sketch"]
        assert all(place["in_reach"] for place in sketch["squares"] + sketch["slots"]), name
        added = await client.post(f"/api/operator/robots/{name}", content=answer["toml"])
        assert added.status_code == 201, name


async def test_a_machine_that_does_not_fit_is_drawn_and_told_everything(client, starts):
    changes = {"mechanism.travel_mm.0": 280, "storage.sides": ["far"], "storage.bin_mm.0": 1}
    answer = await preview(client, starts["corexy-reed"], changes)
    h1, h8, storage, bin_ = texts(answer)
    assert (h1[:2], h8[:2]) == ("h1", "h8")
    assert "by 9 mm" in h1
    assert "far side does not fit, by 22 mm" in storage
    assert "by 1.5 mm" in bin_
    sketch = answer["sketch"]
    outside = [at for at, square in enumerate(sketch["squares"]) if not square["in_reach"]]
    assert outside == list(range(7, 64, 8))
    assert {(slot["at_mm"][1], slot["in_reach"]) for slot in sketch["slots"]} == {(289.5, False)}
    assert sketch["bin"] == {"at_mm": [1, 135.25], "in_reach": False}
    assert sketch["home_mm"] == [0, 270]


async def test_every_refused_value_is_named_with_its_key(client, starts):
    changes = {
        "board.square_mm": "3x",
        "mechanism.travel_mm.1": 1e9,
        "magnet.pin": 34,
        "sensor.input_pins.0": "",
        "motors.1.step_pin": 6,
    }
    answer = await preview(client, starts["corexy-reed"], changes)
    assert [problem["keys"][0] for problem in answer["problems"]] == list(changes)
    assert texts(answer)[0] == "board.square_mm is '3x', but it should be a valid number"
    assert "flash chip" in texts(answer)[4]
    assert answer["sketch"] is answer["toml"] is None


@pytest.mark.parametrize("start", ["reference", "corexy-reed"])
async def test_a_half_typed_or_absurd_number_gets_a_few_words(client, starts, start):
    keys = ("board.square_mm", "board.a1_mm.0", "mechanism.travel_mm.0", "mechanism.step_mm")
    for key in (*keys, "pieces.base_mm"):
        for value in ("", "-", "a\ud800", None, -1, 0, 3, 5, 2000, 10**400, float("nan")):
            if (key, value) != ("mechanism.travel_mm.0", 2000):  # which may well fit
                problems = texts(await preview(client, starts[start], {key: value}))
                assert len(problems) <= 8, (key, value)
                assert problems or (key, value) in {("board.a1_mm.0", 3), ("board.a1_mm.0", 5)}


async def test_tables_that_no_form_would_send_are_refused_in_words(client, starts):
    for changes in (
        {"a\ud800": 1},
        {"board.a\ud800": 1},
        {"sensor.kind": "a\ud800"},
        {"mechanism": {}},
        {"motors": [[], {"kind": []}]},
        {"mechanism.travel_mm": [1]},
        {"mechanism.travel_mm": [1, 2, 3]},
        {"board.square_mm": json.loads("[" * 500 + "]" * 500)},
    ):
        assert texts(await preview(client, starts["reference"], changes)), changes
    no_board = await send(client, starts["reference"] | {"board": None})
    assert no_board.status_code == 422
    assert "TOML file" in no_board.json()["detail"]
