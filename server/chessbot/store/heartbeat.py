"""When a server was last known to be running."""

from sqlalchemy import select, update

from chessbot.store.database import Database
from chessbot.store.tables import heartbeat


class Heartbeat:
    def __init__(self, database: Database) -> None:
        self._database = database

    async def beat(self, now_ms: int) -> None:
        statement = update(heartbeat).values(at_ms=now_ms)
        await self._database.write(lambda connection: connection.execute(statement))

    async def last_ms(self) -> int:
        query = select(heartbeat.c.at_ms)
        return int(
            await self._database.read(lambda connection: connection.execute(query).scalar_one())
        )
