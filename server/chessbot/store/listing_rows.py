"""Which games are in whose list, as rows. Each function runs inside a transaction."""

from collections.abc import Collection

from sqlalchemy import Connection, insert, select, update

from chessbot.game import SIDES, Game, Side
from chessbot.store.tables import games, listings


def add(account: str, game: Game, sides: Collection[Side], connection: Connection) -> None:
    _add(account, game.id, sides, not (game.script or game.is_relayed), connection)


def add_rematch(game_id: str, rematch_id: str, connection: Connection) -> None:
    """To each list that has the game, with the colours changed."""
    for row in connection.execute(select(listings).where(listings.c.game_id == game_id)).all():
        sides = [side for side, held in zip(SIDES, (row.black, row.white), strict=True) if held]
        _add(row.account, rematch_id, sides, True, connection)


def set_unfinished(game_id: str, unfinished: bool, connection: Connection) -> None:
    listed = update(listings).where(listings.c.game_id == game_id)
    connection.execute(listed.values(unfinished=unfinished))


def _add(
    account: str, game_id: str, sides: Collection[Side], is_played: bool, connection: Connection
) -> None:
    # The lock keeps the game from ending between the two statements.
    stored = (
        select(*games.c["ordinal", "termination"]).where(games.c.id == game_id).with_for_update()
    )
    if game := connection.execute(stored).first():
        row = {"account": account, "game_id": game_id, "ordinal": game.ordinal}
        held = {"white": "white" in sides, "black": "black" in sides}
        unfinished = is_played and game.termination is None
        connection.execute(insert(listings), {**row, **held, "unfinished": unfinished})
