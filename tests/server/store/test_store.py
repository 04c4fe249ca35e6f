import asyncio
from contextlib import closing
from dataclasses import replace
from datetime import date

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import NullPool, create_engine

from chessbot.events import topics
from chessbot.game import Game, NotNow
from chessbot.store import NameTaken, Seat, Store, StoreError, UnknownGame
from chessbot.store.tables import metadata

pytestmark = pytest.mark.anyio


@pytest.fixture(params=["sqlite", "postgresql"])
def url(request, tmp_path):
    if request.param == "postgresql":
        return request.getfixturevalue("postgres").new_database()
    return f"sqlite:///{tmp_path}/test.db"


@pytest.fixture
def store(url):
    with closing(Store(url)) as store:
        yield store


@pytest.fixture
def other(url):
    """The same database as a second process would see it."""
    with closing(Store(url)) as store:
        yield store


@pytest.fixture
async def game(store):
    game = replace(Game.new(), started=date(2024, 2, 9))
    await store.games.create(game)
    return game


def move(text):
    return lambda game: game.play(game.turn, text)


async def test_the_migrations_give_the_schema_that_the_code_expects(store, url):
    with create_engine(url, poolclass=NullPool).connect() as connection:
        assert compare_metadata(MigrationContext.configure(connection), metadata) == []


async def test_a_database_from_a_later_version_is_refused(store, url):
    with create_engine(url, poolclass=NullPool).begin() as connection:
        connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(StoreError, match="newer"):
        Store(url)


async def test_each_change_is_seen_from_elsewhere(store, other, game):
    def rewrite(game):
        return move("c5")(replace(game, plies=game.plies[:1]))

    for change in (move("e4"), move("e5"), move("f4"), rewrite, lambda game: game.resign("black")):
        game = change(game)
        assert await store.games.update(game.id, change) == game
        assert await other.games.get(game.id) == game


async def test_what_is_unknown_is_not_found(store, game):
    await store.robots.add("hall", {}, {})
    for ending in ("x", "\0", "♞"):
        with pytest.raises(UnknownGame):
            await store.games.get(game.id + ending)
        assert await store.robots.get("hall" + ending) is None


async def test_of_moves_that_race_for_one_turn_exactly_one_wins(store, other, game):
    attempts = [
        each.games.update(game.id, lambda game, file=file: game.play("white", f"{file}4"))
        for each, file in zip([store, other] * 4, "abcdefgh", strict=True)
    ]
    results = await asyncio.gather(*attempts, return_exceptions=True)
    [winner] = [result for result in results if not isinstance(result, NotNow)]
    assert await store.games.get(game.id) == winner


async def test_only_a_real_change_wakes_watchers(store, game):
    with store.wake_ups.watch(topics.game(game.id)) as changed:
        await store.games.update(game.id, lambda game: game)
        assert not changed.is_set()
        await store.games.update(game.id, move("e4"))
        assert changed.is_set()


async def test_tokens_work_but_are_not_stored(store, url):
    game = Game.new()
    seats = await store.games.create(game)
    robot = await store.robots.add("hall", {}, {})
    assert await store.games.seat(seats["black"]) == Seat(game.id, "black")
    assert (await store.robots.by_token(robot)).name == "hall"
    with create_engine(url, poolclass=NullPool).connect() as connection:
        stored = str([connection.execute(table.select()).all() for table in metadata.sorted_tables])
    assert game.id in stored
    assert not any(token in stored for token in (robot, *seats.values()))


async def test_a_robot_has_one_name_and_one_token(store):
    old = await store.robots.add("hall", {"a": 1}, {})
    with pytest.raises(NameTaken):
        await store.robots.add("hall", {}, {})
    new = await store.robots.new_token("hall")
    assert await store.robots.by_token(old) is None
    assert await store.robots.all() == [await store.robots.by_token(new)]


async def test_no_update_of_a_robot_is_lost(store, other):
    def count(robot):
        return replace(robot, state={"count": robot.state["count"] + 1})

    await store.robots.add("hall", {}, {"count": 0})
    first = await store.robots.get("hall")
    await asyncio.gather(*(each.robots.update("hall", count) for each in [store, other] * 4))
    robot = await store.robots.update("hall", lambda robot: robot)
    assert (robot.state, robot.version) == ({"count": 8}, first.version + 8)


async def test_a_robot_that_changes_games_wakes_both(store, game):
    second = Game.new()
    await store.games.create(second)
    await store.robots.add("hall", {}, {})
    await store.robots.update("hall", lambda robot: replace(robot, game_id=game.id))
    watch = store.wake_ups.watch
    with (
        watch(topics.game(game.id)) as a,
        watch(topics.game(second.id)) as b,
        watch("robot:hall") as c,
    ):
        await store.robots.update("hall", lambda robot: replace(robot, game_id=second.id))
        assert all(changed.is_set() for changed in (a, b, c))
    assert await store.robots.showing(game.id) is None
    assert (await store.robots.showing(second.id)).name == "hall"
