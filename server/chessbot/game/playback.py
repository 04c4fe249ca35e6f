"""Steering a game that is being watched."""

from dataclasses import replace

from chessbot.game.errors import NoSuchPly, NotNow
from chessbot.game.game import Game
from chessbot.game.outcome import no_move_left
from chessbot.game.players import Players


def steer(game: Game, ply: int | None, playing: bool) -> Game:
    """Show the position after `ply` half-moves, or stay. Playing stops at the last move."""
    script = game.script
    if script is None:
        raise NotNow("Only a recorded game can be played back.")
    plies = game.all_plies
    last = len(plies)
    ply = len(game.plies) if ply is None else ply
    if not 0 <= ply <= last:
        raise NoSuchPly(f"There is no half-move {ply}: this game has {last}.")
    script = replace(script, playing=playing and ply < last)
    game = replace(game, players=Players(script, script), plies=plies[:ply], upcoming=plies[ply:])
    return replace(game, outcome=no_move_left(game.board()))
