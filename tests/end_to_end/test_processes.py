"""Real `chessbot serve` processes on one PostgreSQL."""

import asyncio
import json
import os
import re
import sys
from contextlib import AsyncExitStack, asynccontextmanager, suppress

import httpx
import psycopg
import pytest

from chessbot.robots.protocol import VERSION
from support import stockfish
from support.routes import Table, clock

pytestmark = pytest.mark.anyio


@pytest.fixture
def url(postgres):
    return postgres.new_database()


@pytest.fixture
async def start(url, tmp_path):
    """Starts a server, and gives a client of it."""
    settings = {"CHESSBOT_DATABASE_URL": url, "CHESSBOT_OPERATOR_KEY": "operator"}

    async def start():
        with (tmp_path / "log").open("a") as log:
            process = await asyncio.create_subprocess_exec(
                *[sys.executable, "-m", "chessbot", "serve", "--port=0"],
                env=os.environ | settings,
                stdout=asyncio.subprocess.PIPE,
                stderr=log,
            )
        stack.push_async_callback(kill, process)
        address = re.search(r"http://\S+", (await process.stdout.readline()).decode())
        assert address, (tmp_path / "log").read_text()
        client = httpx.AsyncClient(base_url=address[0], trust_env=False, timeout=60)
        client.process = process
        return await stack.enter_async_context(client)

    async with AsyncExitStack() as stack:
        yield start
    assert "Traceback" not in (tmp_path / "log").read_text()


async def kill(process):
    with suppress(ProcessLookupError):
        process.kill()
    await process.wait()


@asynccontextmanager
async def running(*work):
    async with asyncio.TaskGroup() as group:
        tasks = [group.create_task(each) for each in work]
        yield
        for task in tasks:
            task.cancel()


def on(client, table):
    return Table(client, table.path.rpartition("/")[2], table.seats)


class Page:
    """Knows only what its one stream has brought."""

    def __init__(self, table, side=None):
        self.table, self.side, self.state, self.carriage = table, side, None, None

    async def follow(self):
        headers = {"Authorization": f"Bearer {self.table.seats[self.side]}"} if self.side else {}
        with suppress(httpx.TransportError):
            path = f"{self.table.path}/events"
            async with self.table.client.stream("GET", path, headers=headers) as stream:
                name = None
                async for line in stream.aiter_lines():
                    field, _, value = line.partition(": ")
                    if field == "data" and name is None:
                        self.state = json.loads(value)
                    elif field == "data" and name == "table":
                        self.carriage = json.loads(value)["carriage"]
                    name = value if field == "event" else None

    async def until(self, reached):
        async with asyncio.timeout(60):
            while not (self.state and reached(self.state)):
                await asyncio.sleep(0.02)

    async def shows(self, moves):
        await self.until(lambda state: state["san"] == moves.split() and state["robot"]["in_sync"])

    async def play(self, move):
        (await self.table.post(self.side, "moves", move=move)).raise_for_status()


async def obey(client, token):
    """A robot that does each order at once. Its polls outlast the test's patience."""
    done, headers = 0, {"Authorization": f"Bearer {token}"}
    while True:
        report = {"protocol": VERSION, "boot": 1, "homed": done > 0, "hold_ms": 60_000, "x": done}
        report |= {"received": done, "done": done, "checked": done}
        answer = await client.get("/api/robot/move", params=report, headers=headers, timeout=None)
        if answer.status_code in (204, 503):
            await asyncio.sleep(0.1)
        else:
            done = answer.json()["order"]["id"]


async def test_a_game_goes_on_across_processes_whatever_fails(start, postgres, url):
    stockfish()
    first, second, third = await asyncio.gather(start(), start(), start())
    operator = {"Authorization": "Bearer operator"}
    robot = (await first.post("/api/robots", json={"name": "hall"}, headers=operator)).json()
    table = await Table.new(first, robot="hall")
    white, black = Page(table, "white"), Page(on(second, table), "black")

    async with running(white.follow(), black.follow(), obey(third, robot["token"])):
        await white.play("e4")
        await black.shows("e4")
        await white.until(lambda state: all(state["connected"].values()))
        await white.until(lambda state: state["robot"]["activity"] == "idle" and white.carriage)

        for _ in range(10):
            race = await Table.new(first)
            answers = await asyncio.gather(
                race.post("white", "moves", move="a4"),
                on(second, race).post("white", "moves", move="h4"),
            )
            winner, loser = sorted(answers, key=lambda answer: answer.status_code)
            assert (winner.status_code, loser.status_code) == (200, 409)
            assert (await on(third, race).state())["san"] == winner.json()["san"]

        with psycopg.connect(url, autocommit=True) as connection:
            cut = connection.execute(
                "SELECT pg_terminate_backend(pid) FROM pg_locks WHERE locktype = 'advisory' AND"
                " database = (SELECT oid FROM pg_database WHERE datname = current_database())"
            )
            assert cut.rowcount  # the connections that listen
        await black.play("d5")
        await white.shows("e4 d5")

        postgres.stop()
        try:
            assert (await first.get("/api/health")).status_code == 503
            assert (await table.post("white", "moves", move="exd5")).status_code == 503
        finally:
            postgres.start()
        await white.play("exd5")
        await black.shows("e4 d5 exd5")
        assert (await first.get("/api/health")).status_code == 200

        # Only the first process has had anything to do with these two games.
        timed = await Table.new(first, "e4 e5", clock=clock(white=(3, 0)))
        computer = await Table.new(first, computer={"white": 1, "black": 1})
        await kill(first.process)
        flag, moves = Page(on(second, timed)), Page(on(third, computer))
        async with running(flag.follow(), moves.follow()):
            await black.until(lambda state: not state["connected"]["white"])
            await flag.until(lambda state: state["termination"] == "timeout")
            await moves.until(lambda state: state["moves"])

        white = Page(on(await start(), table), "white")
        async with running(white.follow()):
            await black.play("Qxd5")
            await white.shows("e4 d5 exd5 Qxd5")
            await white.until(lambda state: all(state["connected"].values()))
            await white.until(lambda state: state["robot"]["activity"] == "idle")
