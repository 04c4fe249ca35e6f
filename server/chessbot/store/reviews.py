"""Each game's review, so that it is worked out once."""

from pydantic import TypeAdapter
from sqlalchemy import Connection, delete, insert, select

from chessbot.game import Game
from chessbot.game.review import Review
from chessbot.store.database import Database
from chessbot.store.games import UnknownGame
from chessbot.store.tables import games, reviews

_REVIEW = TypeAdapter(Review)


class Reviews:
    def __init__(self, database: Database) -> None:
        self._database = database

    async def of(self, game: Game) -> Review:
        """A blank one, unless one is stored for these very moves."""
        query, blank = select(reviews.c.review).filter_by(game_id=game.id), Review.blank(game)
        stored = await self._database.read(lambda connection: connection.execute(query).scalar())
        review = _REVIEW.validate_python(stored) if stored else blank
        return review if review.of_moves == blank.of_moves else blank

    async def put(self, game_id: str, review: Review) -> None:
        def put(connection: Connection) -> None:
            game = select(games.c.id).filter_by(id=game_id).with_for_update()
            if connection.execute(game).first() is None:
                raise UnknownGame
            connection.execute(delete(reviews).filter_by(game_id=game_id))
            row = {"game_id": game_id, "review": _REVIEW.dump_python(review)}
            connection.execute(insert(reviews), row)

        await self._database.write(put)
