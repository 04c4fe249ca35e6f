"""The truth about games and robots, in a SQL database."""

from chessbot.store.changes import Changes
from chessbot.store.database import Database, StoreError
from chessbot.store.games import Games, Seat, UnknownGame
from chessbot.store.heartbeat import Heartbeat
from chessbot.store.robots import Holder, NameTaken, RobotRecord, Robots

__all__ = ["Holder", "NameTaken", "RobotRecord", "Seat", "Store", "StoreError", "UnknownGame"]


class Store:
    """Opens the database at `url` and brings its schema up to date, or raises `StoreError`."""

    def __init__(self, url: str) -> None:
        self._database = Database(url)
        self.changes = Changes()
        self.games = Games(self._database, self.changes)
        self.robots = Robots(self._database, self.changes)
        self.heartbeat = Heartbeat(self._database)

    def close(self) -> None:
        self._database.close()
