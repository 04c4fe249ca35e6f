"""A PGN file of positions. The side to move solves each, and its moves are the solution."""

from chessbot.game import Game
from chessbot.game.names import salvage_name
from chessbot.game.puzzle import Puzzle
from chessbot.notation.pgn_reader import PgnError, RecordedGame, read_each

MOST_PUZZLES = 1000


def read_puzzles(data: bytes) -> tuple[list[Puzzle], list[str]]:
    """Those that can be played, and the reason for each that is passed over."""
    puzzles, reasons = [], []
    for number, game in enumerate(read_each(data), 1):
        if number > MOST_PUZZLES:
            reasons.append(f"Only the first {MOST_PUZZLES:,} of a file are read.")
            break
        if isinstance(game, PgnError):
            reasons.append(str(game))
        elif reason := _unfit(game):
            reasons.append(f"Game {number} {reason}.")
        else:
            title = salvage_name(game.headers.get("Event")) or "From a file"
            puzzles.append(
                Puzzle(game.start_fen, game.moves, f"{title}, {number}", "file", not game.moves)
            )
    if not (puzzles or reasons):
        raise PgnError("The file has no position. Give PGN with a FEN tag for each.")
    return puzzles, reasons


def _unfit(game: RecordedGame) -> str | None:
    if not any(name.lower() == "fen" for name in game.headers):
        return "has no FEN tag, so it is a whole game and not a position"
    return "is already over" if Game.new(game.start_fen).outcome else None
