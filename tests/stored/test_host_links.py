"""A host link from before there were players is a player's link now."""

import asyncio
import sqlite3
from contextlib import closing

import pytest

from chessbot.store.tokens import hash_token
from support.routes import Player, serving
from support.stored import SAMPLES, copy_to_postgresql, in_sqlite


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_it_keeps_its_robot_and_the_robot_its_drawing(database, tmp_path, request):
    url = in_sqlite(SAMPLES / "interrupted/0.1-mid-drawing.sql", tmp_path)
    with closing(sqlite3.connect(tmp_path / "chessbot.db")) as old, old:
        old.execute("UPDATE robots SET host_hash = ?", [hash_token("host")])
        drawing, strokes = old.execute("SELECT drawing, count(*) FROM strokes").fetchone()
    if database == "postgresql":
        copy_to_postgresql(url, url := request.getfixturevalue("postgres").new_database())

    async def check():
        async with serving(url) as client:
            assert await client.services.store.drawings.is_whole("simulated", drawing, strokes)
            operator = {"Authorization": "Bearer operator"}
            await client.post("/api/operator/robots/simulated/commands/cancel", headers=operator)
            host = Player(client, None, "host")
            table = await host.start(robot="simulated")
            assert (await table.state())["robot"]["name"] == "simulated"
            assert [game["id"] for game in await host.games()] == [table.id]

    asyncio.run(check())
