"""Writing a game as PGN."""

import chess
import chess.pgn

from chessbot.game.game import Game


def write_game(game: Game) -> str:
    record = chess.pgn.Game()
    record.setup(game.start_fen)
    record.headers["Event"] = "ChessBot game"
    record.headers["Result"] = game.result
    record.add_line(chess.Move.from_uci(ply.uci) for ply in game.plies)
    return record.accept(chess.pgn.StringExporter()) + "\n"
