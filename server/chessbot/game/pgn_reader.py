"""Reading one game from a PGN file.

python-chess's reader skips what it cannot read, so that `Sf3` becomes the pawn move `f3`. Here
every token of the main line is either understood or refused.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

import chess

from chessbot.decoding import decode
from chessbot.game.errors import GameError
from chessbot.game.fen import read_fen
from chessbot.game.move_text import read_written_move

MAX_BYTES = 64_000_000

_STANDARD_CHESS = {"", "standard", "chess", "classical", "normal", "from position"}
_TOKEN = re.compile(
    r"""
      (?P<remark> \{[^}]*\} | ;.* | ^%.* | \$\d+ | [!?]+ | e\.?p\.? | [1-9]\d*(?=[.\s]) | \.+ )
    | (?P<header> \[\s* (?P<name>\w+) \s* "(?P<value> (?:\\.|[^"\\\n])* | .*? )" \s*\] )
    | (?P<result> 1-0 | 0-1 | 1/2-1/2 | \* )
    | (?P<open> \( )
    | (?P<close> \) )
    | (?P<unclosed> \{ (?s:.*) )
    | (?P<move> [^\s{();$!?]+? (?= e\.?p | [\s{();$!?] | \Z ) | \S )
    """,
    re.VERBOSE | re.MULTILINE,
)


class PgnError(Exception):
    """The game cannot be played as written. The message says where and why."""


@dataclass(frozen=True, slots=True)
class RecordedGame:
    start_fen: str
    moves: tuple[str, ...]
    """UCI."""
    headers: dict[str, str]


@dataclass(frozen=True, slots=True)
class GameSummary:
    """A game's place in its file, from 1, and its headers. What the file does not say is empty."""

    number: int
    white: str
    black: str
    event: str
    date: str
    result: str


@dataclass(slots=True)
class _WrittenGame:
    headers: dict[str, str] = field(default_factory=dict)
    moves: list[str] = field(default_factory=list)
    flaw: str | None = None


def list_games(data: bytes) -> list[GameSummary]:
    """Every game in the file. No move is checked, so `read_game` may still refuse one."""
    names = ("White", "Black", "Event", "Date", "Result")
    return [
        GameSummary(number, *(game.headers.get(name, "") for name in names))
        for number, game in enumerate(_split(decode(data)), start=1)
    ]


def read_game(data: bytes, number: int) -> RecordedGame:
    """Read game `number`, counting from 1. The games after it are not looked at."""
    if number < 1:
        raise PgnError(f"There is no game {number}: games are counted from 1.")
    count = 0
    for count, written in enumerate(islice(_split(decode(data)), number), start=1):
        if count == number:
            return _play(written, f"Game {number}")
    raise PgnError(f"There is no game {number}: the file has {count or 'none'}.")


def _split(text: str) -> Iterator[_WrittenGame]:
    """Each game's headers and main line. A game ends at its result or at the next headers."""
    game, depth = _WrittenGame(), 0
    for token in _TOKEN.finditer(text):
        match token.lastgroup:
            case "header":
                if game.moves or token["name"] in game.headers:
                    yield game
                    game, depth = _WrittenGame(), 0
                game.headers[token["name"]] = re.sub(r'\\(["\\])', r"\1", token["value"])
            case "open" | "close":
                depth += 1 if token["open"] else -1
                game.flaw = "its brackets do not match" if depth else None
            case "unclosed":
                game.flaw = "a comment is never closed"
            case "move" if depth <= 0:
                game.moves.append(token["move"])
            case "result" if depth <= 0:
                yield game
                game, depth = _WrittenGame(), 0
    if game.headers or game.moves:
        yield game


def _play(written: _WrittenGame, title: str) -> RecordedGame:
    variant = written.headers.get("Variant", "")
    if variant.lower() not in _STANDARD_CHESS:
        raise PgnError(f"{title} is of the variant {variant!r}. Only standard chess can be played.")
    if written.flaw:
        raise PgnError(f"{title} cannot be read: {written.flaw}.")
    try:
        board = read_fen(written.headers.get("FEN", chess.STARTING_FEN))
    except GameError as error:
        raise PgnError(f"{title}: {error}") from error
    start_fen = board.fen()
    for text in written.moves:
        try:
            board.push(read_written_move(board, text))
        except GameError as error:
            colour = chess.COLOR_NAMES[board.turn].title()
            raise PgnError(f"{title}, {colour}'s move {board.fullmove_number}: {error}") from error
    return RecordedGame(start_fen, tuple(move.uci() for move in board.move_stack), written.headers)
