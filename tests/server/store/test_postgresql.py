"""What only a database in a process of its own can do. test_store.py runs on it too."""

from contextlib import closing

import pytest

from chessbot.game import Game
from chessbot.store import Store, StoreError
from chessbot.store.opening import is_starting
from support.postgres import GUARDED_USER, USER

pytestmark = pytest.mark.anyio


async def test_a_restart_of_the_database_loses_nothing_and_needs_none_of_ours(postgres):
    url, game = postgres.new_database().replace("postgresql:", "postgres:"), Game.new()
    with closing(Store(url)) as store, closing(Store(url)) as idle:
        await store.games.create(game)
        postgres.stop()
        try:
            assert await is_starting(url)
            with pytest.raises(StoreError):
                await store.games.get(game.id)
        finally:
            postgres.start()
        assert await store.games.get(game.id) == game
        assert await idle.games.get(game.id) == game


async def test_a_server_learns_whether_another_is_running(postgres):
    url = postgres.new_database()
    with closing(Store(url)) as first, closing(Store(url)) as second:
        async with first.joined() as found_by_first, second.joined() as found_by_second:
            assert (found_by_first, found_by_second) == (False, True)


@pytest.mark.parametrize(
    ("place", "cause"),
    [
        (f"{GUARDED_USER}:secret@/postgres", "password authentication failed"),
        (f"{USER}:secret@/absent", '"absent" does not exist'),
    ],
)
async def test_a_refusal_is_named_and_not_waited_out(postgres, place, cause):
    url = f"postgresql://{place}?host={postgres.folder}"
    assert not await is_starting(url)
    with pytest.raises(StoreError, match=cause) as refusal:
        Store(url)
    assert "secret" not in str(refusal.value)
