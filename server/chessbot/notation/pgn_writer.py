"""Writing a game as PGN."""

import chess
import chess.pgn

from chessbot.game.clock import TimeControl
from chessbot.game.game import Game


def write_game(game: Game) -> str:
    record = chess.pgn.Game()
    record.setup(game.start_fen)
    record.headers["Event"] = "ChessBot game"
    if not game.script:
        record.headers["Date"] = f"{game.started:%Y.%m.%d}"
    record.headers["White"] = game.names.white or "?"
    record.headers["Black"] = game.names.black or "?"
    if game.remote and game.remote.id:
        record.headers["Site"] = f"https://lichess.org/{game.remote.id}"
    record.headers.update(game.tags)
    record.headers["Result"] = game.script.result if game.script else game.result
    if game.clock:
        record.headers.update(_time_headers(game.clock.control))
    if game.outcome and game.outcome.termination.startswith("timeout"):
        record.headers["Termination"] = "time forfeit"
    node: chess.pgn.GameNode = record
    comments = dict(game.comments)
    record.comments = [comments[0]] if 0 in comments else []
    for number, ply in enumerate(game.all_plies, 1):
        node = node.add_variation(chess.Move.from_uci(ply.uci), comment=comments.get(number, ""))
        if ply.clock_ms is not None and game.clock and not game.clock.control.per_move:
            node.set_clock(ply.clock_ms // 1000)
    return record.accept(chess.pgn.StringExporter()) + "\n"


def _time_headers(control: TimeControl) -> dict[str, str]:
    if control.per_move:
        return {"TimeControl": f"1/{control.white.initial_s}"}
    white, black = (
        f"{each.initial_s}+{each.increment_s}" for each in (control.white, control.black)
    )
    if white == black:
        return {"TimeControl": white}
    # The standard's one tag cannot say that the sides differ.
    return {"TimeControl": "?", "WhiteTimeControl": white, "BlackTimeControl": black}
