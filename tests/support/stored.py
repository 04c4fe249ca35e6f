"""Opening what a release stored."""

import asyncio
import sqlite3
from contextlib import asynccontextmanager, closing
from pathlib import Path

import httpx
from alembic import command
from alembic.config import Config
from sqlalchemy import MetaData, NullPool, create_engine, select

from chessbot.harness.local_server import LocalServer
from chessbot.harness.rig import Rig
from chessbot_simulator.flash import flashed
from chessbot_simulator.robot import SimulatedRobot

SAMPLES = Path(__file__).parents[1] / "stored"


def in_sqlite(dump, folder):
    with closing(sqlite3.connect(folder / "chessbot.db")) as database:
        database.executescript(dump.read_text("utf-8"))
    return f"sqlite:///{folder}/chessbot.db"


def copy_to_postgresql(sqlite_url, url):
    """With the tables of the same revision, and not yet migrated."""
    source = create_engine(sqlite_url, poolclass=NullPool)
    target = create_engine(url.replace("postgresql:", "postgresql+psycopg:"), poolclass=NullPool)
    with source.connect() as old, target.begin() as new:
        config = Config(attributes={"connection": new})
        config.set_main_option("script_location", "chessbot.store:migrations")
        command.upgrade(config, old.exec_driver_sql("SELECT * FROM alembic_version").scalar())
        (tables := MetaData()).reflect(new)
        for table in tables.sorted_tables:
            if table.name != "alembic_version":
                new.execute(table.delete())
                for row in old.execute(select(table)).mappings():
                    new.execute(table.insert(), dict(row))


@asynccontextmanager
async def rig_on(url, settings, world):
    """A server on this database, and a robot that has just been switched on."""
    server = LocalServer(url)
    await server.start()
    with flashed(settings) as flash:
        # With the seed of the stored run, the server could not tell that it has restarted.
        simulator = SimulatedRobot(world, flash, server.connect, seed=1)
        client = httpx.AsyncClient(transport=httpx.ASGITransport(server), base_url="http://test")
        rig = Rig(server, client, simulator, asyncio.create_task(simulator.run()))
        try:
            yield rig
        finally:
            rig.running.cancel()
            await asyncio.gather(rig.running, return_exceptions=True)
            await server.kill()
