"""Drawings, a row for each stroke, so that reading one costs the same however many there are."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import ColumnElement, Connection, delete, func, insert, select

from chessbot.store.database import Database
from chessbot.store.tables import strokes


class Drawings:
    def __init__(self, database: Database) -> None:
        self._database = database

    async def put(self, robot: str, drawing: str, first: int, paths: Sequence[Any]) -> None:
        """Strokes from number `first` on. They replace any that have their numbers."""
        rows = [
            {"robot": robot, "drawing": drawing, "number": number, "path": path}
            for number, path in enumerate(paths, first)
        ]
        same = strokes.c.number.between(first, first + len(rows) - 1)

        def replace(connection: Connection) -> None:
            connection.execute(delete(strokes).where(_of(robot, drawing), same))
            connection.execute(insert(strokes), rows)

        await self._database.write(replace)

    async def is_whole(self, robot: str, drawing: str, count: int) -> bool:
        query = select(func.count()).where(_of(robot, drawing), strokes.c.number < count)
        return await self._database.read(lambda connection: connection.scalar(query)) == count

    async def stroke(self, robot: str, drawing: str, number: int) -> Any | None:
        query = select(strokes.c.path).where(_of(robot, drawing), strokes.c.number == number)
        return await self._database.read(lambda connection: connection.scalar(query))

    async def remove(self, robot: str, drawing: str) -> None:
        await self._delete(_of(robot, drawing))

    async def keep_only(self, robot: str, drawing: str) -> None:
        await self._delete((strokes.c.robot == robot) & (strokes.c.drawing != drawing))

    async def _delete(self, which: ColumnElement[bool]) -> None:
        await self._database.write(lambda each: each.execute(delete(strokes).where(which)))


def _of(robot: str, drawing: str) -> ColumnElement[bool]:
    return (strokes.c.robot == robot) & (strokes.c.drawing == drawing)
