"""Opening a recorded game to watch."""

import json
from dataclasses import asdict, replace

import chess

from chessbot.game import Game, Names, Players, Ply, Script
from chessbot.game.names import salvage_name
from chessbot.game.outcome import no_move_left
from chessbot.notation.pgn_reader import list_games, read_game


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
    script = Script(outcome.result if outcome else recorded.result)
    return replace(
        Game.new(recorded.start_fen, automatic_draws=False),
        names=Names(salvage_name(headers.get("White")), salvage_name(headers.get("Black"))),
        players=Players(script, script),
        upcoming=plies,
    )
