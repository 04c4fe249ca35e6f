"""Opening a recorded game to watch, and steering it."""

import json
from dataclasses import asdict, replace

import chess

from chessbot.game.errors import NoSuchPly, NotNow
from chessbot.game.game import Game, Ply, Script
from chessbot.game.names import Names, salvage_name
from chessbot.game.outcome import no_move_left
from chessbot.game.pgn_reader import list_games, read_game


def contents_json(data: bytes) -> str:
    """The games of a PGN file, ready to send: a collection has tens of thousands."""
    return json.dumps([asdict(summary) for summary in list_games(data)], separators=(",", ":"))


def open_recorded(data: bytes, number: int) -> Game:
    """Game `number` of a PGN file, paused at its first position."""
    recorded = read_game(data, number)
    board, headers = chess.Board(recorded.start_fen), recorded.headers
    plies = tuple(
        Ply(uci, board.san_and_push(chess.Move.from_uci(uci)), board.fen())
        for uci in recorded.moves
    )
    outcome = no_move_left(board)
    return replace(
        Game.new(recorded.start_fen, recorded=True),
        names=Names(salvage_name(headers.get("White")), salvage_name(headers.get("Black"))),
        script=Script(plies, outcome.result if outcome else recorded.result),
    )


def steer(game: Game, ply: int | None, playing: bool) -> Game:
    """Show the position after `ply` half-moves, or stay. Playing stops at the last move."""
    script = game.script
    if script is None:
        raise NotNow("Only a recorded game can be played back.")
    last = len(script.plies)
    ply = len(game.plies) if ply is None else ply
    if not 0 <= ply <= last:
        raise NoSuchPly(f"There is no half-move {ply}: this game has {last}.")
    script = replace(script, playing=playing and ply < last)
    game = replace(game, script=script, plies=script.plies[:ply])
    return replace(game, outcome=no_move_left(game.board()))
