"""A person at the board, whose move the robot has read. One on the page uses the routes."""

from collections.abc import Callable
from contextlib import suppress

from chessbot.game import Game, GameError
from chessbot.play.arbiter import Arbiter
from chessbot.robots.state import Played
from chessbot.store import Games, UnknownGame


async def submit(
    games: Games, arbiter_of: Callable[[Game], Arbiter], game_id: str, move: Played
) -> None:
    """If the game has gone another way meanwhile, the robot puts the pieces back."""
    with suppress(GameError, UnknownGame):
        game = await games.get(game_id)
        if game.fen == move.fen:
            await arbiter_of(game).play(
                game, game.turn, move.uci, len(game.plies) + 1, game.version
            )
