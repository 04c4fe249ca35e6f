"""A person at the board, whose move the robot has read. One on the page uses the routes."""

from collections.abc import Awaitable, Callable
from contextlib import suppress

from chessbot.game import Game, GameError
from chessbot.play.drivers.base import Action
from chessbot.robots.state import Played


async def submit(act: Callable[[str, Action], Awaitable[Game]], game_id: str, move: Played) -> None:
    """If the game has gone another way meanwhile, the robot puts the pieces back."""

    def play(game: Game) -> Game:
        return game.play(game.turn, move.uci) if game.fen == move.fen else game

    with suppress(GameError):
        await act(game_id, play)
