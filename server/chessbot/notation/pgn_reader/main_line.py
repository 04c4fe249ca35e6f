"""From a game's move text to the moves of its main line, as they are written."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from chessbot.game.move_text import SIGNS
from chessbot.notation.pgn_reader.limits import MAX_DEPTH, MAX_HALF_MOVES, PgnError
from chessbot.notation.pgn_reader.syntax import BRACES, COMMENT, DASHES, DOTS, MOVE, RESULT

_VERDICT = rf"[+=] /? [+={DASHES}]{{1,2}} | [{DASHES}]{{1,2}} /? \+ | [+=\#~\u2020\u2021] | ch\b"
# A novelty or a diagram, as SCID writes them. Before a square, the letter could be a piece.
_LETTER_SIGN = rf"(?: T?N | D ) (?= \s++ (?: [A-Z{{($] | \d++\. | {RESULT} ) | \s*+ \Z )"
_EN_PASSANT = r"e \.? [ ]? p \b \.?"
_TOKEN = re.compile(
    rf"""
      (?P<braces> {BRACES} )
    | (?P<semicolon> (?<=[\w+]) ; (?= [ ]? \d++ \. [ ]? {MOVE} ) .* )
    | (?P<result> {RESULT} | (?i: (?: (?:white|black) \s )? resigns | (?:check|stale)?mate ) \b )
    | (?P<remark> {COMMENT} | \$\d++ | [{SIGNS}.,\u2026]++ | {_VERDICT} | {_EN_PASSANT}
                | {_LETTER_SIGN} | \[ (?i: /?pgn | \# | %[^\[\]]*+ ) \] | ``` | \*\* )
    | (?P<number> [1-9]\d{{0,4}} (?= [.\u2026\s] | \Z ) | 0 (?= {DOTS} ) )
    | (?P<open> \( )
    | (?P<close> \) )
    | (?P<move> (?: [\u2654-\u265f] \s )?
                (?: (?! {_EN_PASSANT} | [{DASHES}] /? \+ ) [^\s{{}}()\[;$.,\u2026*+=\#{SIGNS}]
                  | = (?= [^\W\d] | [\u2654-\u265f] )
                  | (?<=[18]) \( \w \)
                ){{1,40}}
              | \S )
    """,
    re.VERBOSE,
)

# A { in a comment is allowed. After a move, it shows that the } before that move was lost.
_SWALLOWED = re.compile(rf"{MOVE} [^{{]{{0,20}} \{{", re.VERBOSE)


@dataclass(frozen=True, slots=True)
class WrittenMove:
    text: str
    number: int | None
    """The move number that stands before it, if one does."""


class MainLine(NamedTuple):
    moves: list[WrittenMove]
    result: str
    """The one after the moves, if there is one."""
    comments: list[tuple[int, str]]
    """Each with the number of the half-move that it follows."""


def main_line(move_text: str, title: str) -> MainLine:
    """Of the main line alone.

    Whatever is not a known kind of remark counts as a move, so nothing is dropped unread.
    """
    moves: list[WrittenMove] = []
    comments: list[tuple[int, str]] = []
    depth, number, result = 0, None, ""

    def flaw(cause: str) -> PgnError:
        place = f"after {moves[-1].text} (half-move {len(moves)})" if moves else "before any move"
        return PgnError(f"{title}, {place}: {cause}.")

    for token in _TOKEN.finditer(move_text):
        match token.lastgroup:
            case "braces" if not token[0].endswith("}") or _SWALLOWED.search(token[0]):
                raise flaw("a comment is never closed. Add its }")
            case "open":
                depth += 1
                if depth > MAX_DEPTH:
                    raise flaw(
                        f"variations are nested deeper than the limit of {MAX_DEPTH}. "
                        "Save the game without them"
                    )
            case "close":
                depth -= 1
                if depth < 0:
                    raise flaw("the brackets do not match. Remove the ) or add its (")
            case _ if depth:
                pass
            case "semicolon":
                raise flaw(
                    "a semicolon makes a comment of the moves that follow it. "
                    "Remove it, or put a space before it if that is meant"
                )
            case "braces":
                comments.append((len(moves), token[0][1:-1]))
            case "remark" if token[0].startswith(";"):
                comments.append((len(moves), token[0][1:]))
            case "number":
                number = int(token[0])
            case "result":
                result = token[0]
            case "move" if result:
                raise flaw(f"{token[0]!r} follows the result {result!r}. Remove one of them")
            case "move":
                if len(moves) == MAX_HALF_MOVES:
                    raise flaw(f"the limit is {MAX_HALF_MOVES:,} half-moves. Shorten the game")
                moves.append(WrittenMove(token[0], number))
                number = None
    if depth:
        raise flaw("the brackets do not match. Close the variation with )")
    return MainLine(moves, result, comments)
