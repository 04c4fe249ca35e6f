"""Each player's puzzles, and how far they have got."""

from collections.abc import Sequence
from typing import Literal

from pydantic import TypeAdapter
from sqlalchemy import Connection, func, insert, select, update

from chessbot.game.puzzle import Puzzle
from chessbot.store.database import Database
from chessbot.store.tables import accounts, puzzles

Progress = Literal["waiting", "solved", "missed", "skipped"]

_PUZZLE = TypeAdapter(Puzzle)


class Puzzles:
    def __init__(self, database: Database) -> None:
        self._database = database

    async def add(self, account: str, new: Sequence[Puzzle]) -> int:
        """How many the player did not have. A position that they have met is not added again."""

        def add(connection: Connection) -> int:
            player = select(accounts.c.id).filter_by(id=account).with_for_update()
            if connection.execute(player).first() is None:
                return 0
            known = set(connection.scalars(select(puzzles.c.id).filter_by(account=account)))
            fresh = {puzzle.id: puzzle for puzzle in new if puzzle.id not in known}
            for ordinal, puzzle in enumerate(fresh.values(), len(known)):
                row = {"account": account, "id": puzzle.id, "pool": puzzle.pool, "ordinal": ordinal}
                more = {"progress": "waiting", "puzzle": _PUZZLE.dump_python(puzzle)}
                connection.execute(insert(puzzles), row | more)
            return len(fresh)

        return await self._database.write(add)

    async def waiting(self, account: str, pool: str, most: int) -> list[Puzzle]:
        """The oldest first."""
        query = select(puzzles.c.puzzle).filter_by(account=account, pool=pool, progress="waiting")
        query = query.order_by(puzzles.c.ordinal).limit(most)
        rows = await self._database.read(lambda connection: connection.scalars(query).all())
        return [_PUZZLE.validate_python(row) for row in rows]

    async def mark(self, account: str, puzzle_id: str, progress: Progress) -> None:
        """Only the first try counts."""
        this = update(puzzles).filter_by(account=account, id=puzzle_id, progress="waiting")
        await self._database.write(lambda it: it.execute(this.values(progress=progress)))

    async def counts(self, account: str) -> dict[tuple[str, Progress], int]:
        """By pool and progress."""
        groups = puzzles.c.pool, puzzles.c.progress
        query = select(*groups, func.count()).where(puzzles.c.account == account).group_by(*groups)
        rows = await self._database.read(lambda connection: connection.execute(query).all())
        return {(pool, progress): count for pool, progress, count in rows}
