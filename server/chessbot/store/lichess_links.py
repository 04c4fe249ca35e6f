"""Which players have linked a Lichess account."""

from dataclasses import asdict, dataclass

from sqlalchemy import Connection, bindparam, delete, insert, select

from chessbot.events import topics
from chessbot.store.database import Database
from chessbot.store.tables import lichess_links

_ALL = select(*lichess_links.c["account", "user_id", "username", "sealed_token", "revocable"])
_OF_ACCOUNT = _ALL.where(lichess_links.c.account == bindparam("value"))


@dataclass(frozen=True, slots=True)
class LichessLink:
    account: str
    user_id: str
    username: str
    sealed_token: str
    revocable: bool
    """It came by OAuth, so nothing else uses it."""


class LichessLinks:
    def __init__(self, database: Database) -> None:
        self._database = database

    async def all(self) -> list[LichessLink]:
        return [_link(*row) for row in await self._database.look_up(_ALL)]

    async def of(self, account: str) -> LichessLink | None:
        rows = await self._database.look_up(_OF_ACCOUNT, account)
        return _link(*rows[0]) if rows else None

    async def put(self, link: LichessLink) -> None:
        """Any other player loses that Lichess account, or their streams would close each other."""

        def put(connection: Connection) -> None:
            row = lichess_links.c
            replaced = (row.account == link.account) | (row.user_id == link.user_id)
            connection.execute(delete(lichess_links).where(replaced))
            connection.execute(insert(lichess_links), asdict(link))

        await self._database.write(put, topics.LICHESS_LINKS)

    async def remove(self, account: str) -> None:
        statement = delete(lichess_links).where(lichess_links.c.account == account)
        await self._database.write(lambda it: it.execute(statement), topics.LICHESS_LINKS)


def _link(account: str, user_id: str, username: str, sealed: str, revocable: int) -> LichessLink:
    return LichessLink(account, user_id, username, sealed, bool(revocable))
