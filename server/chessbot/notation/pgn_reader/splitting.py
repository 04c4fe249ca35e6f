"""Finding where each game begins and ends, without reading its moves."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from chessbot.notation.pgn_reader.limits import MAX_GAME_CHARACTERS, MAX_GAMES, PgnError
from chessbot.notation.pgn_reader.syntax import BRACES, COMMENT, DASHES, DOTS, MOVE, QUOTES, RESULT

_TAG = rf"""
    \[ \s*+ (?> ([A-Za-z][\w-]*+) (?= [\s{QUOTES}] ) \s*+
    (?: [{QUOTES}] ( (?> (?: [^{QUOTES}\\\n]++ | \\. )* ) ) [{QUOTES}] \s*+ \]
      | [{QUOTES}] ( [^\[]{{0,500}}? ) [{QUOTES}] \s*+ \]  # wrapped, or with nothing escaped
      | ( [^\]\n]*+ ) \]?                                  # a quote or the bracket is missing
    ) )
"""
_GAP = rf"(?> (?: \s++ | {COMMENT} )* )"
# A result does not end the game if it is that of a variation, or if the moves go on.
_GOES_ON = rf"""
      {_GAP} (?: [^()\[{{\n]{{0,80}}+ \) | (?! 1\D ) \d++ \s*+ {DOTS}++ \s*+ {MOVE} )
    | [ ]*+ (?: {BRACES} [ ]*+ )? {MOVE}
"""
_SECTION = re.compile(
    rf"""
    (?P<tags>  # Where the first tag comes again, the game had no moves and the next begins.
        {_GAP} (?= \[ \s*+ (?P<first> \w++ ) ) {_TAG}
        (?> (?: {_GAP} (?! \[ \s*+ (?P=first) \b ) {_TAG} )* )
    )?
    (?P<moves>
        (?> (?: [^\[{{;%*01\u00bd]++
              | [01] (?! [ ]?[{DASHES}:] | /2 | \u20442 | [.,]5 )  # the quick way past most digits
              | {COMMENT}
              | {RESULT} (?= {_GOES_ON} )
              | (?! {RESULT} | \[ \s*+ [A-Za-z][\w-]*+ \s*+ [{QUOTES}] ) .
        )* )
        {RESULT}?
    )
    """,
    re.VERBOSE,
)
_TAGS = re.compile(rf"{COMMENT} | {_TAG}", re.VERBOSE)
_COMMENTS = re.compile(COMMENT, re.VERBOSE)
# A game that opens with a null move, or in descriptive notation, must be refused, not passed over.
_OPENING = rf"""
    ^ [^\S\n]*+ 1 [ ]? \. \s*+ (?: {MOVE} | (?: -- | Z0 ) \s | (?: [PN] | Kt ) [{DASHES}] [KQ] )
"""
_FIRST_MOVE = re.compile(_OPENING, re.VERBOSE | re.MULTILINE)
_POSITION = re.compile(r"/(?:\w{1,8}/){6}")
_MOVES = re.compile(
    rf"""
      {_OPENING}
    | ^ [^\S\n]*+ (?: \d++ [\s.\u2026]{{0,9}}+ )? {MOVE}
    | {DOTS} [ ]? {MOVE} .{{1,20}} \d {DOTS} [ ]? {MOVE}
    """,
    re.VERBOSE | re.MULTILINE,
)


@dataclass(frozen=True, slots=True)
class WrittenGame:
    tag_text: str
    move_text: str

    def tags(self) -> list[tuple[str, str]]:
        return [
            (name, _unescape(proper or loose or broken.strip(' "\u201c\u201d')))
            for name, proper, loose, broken in _TAGS.findall(self.tag_text)
            if name
        ]


def split_games(text: str) -> Iterator[WrittenGame]:
    """Each game in turn. Prose between games, such as a title or a crosstable, is passed over."""
    parts = _parts(text)
    yield from filter(None, islice(parts, MAX_GAMES))
    for _ in parts:
        raise PgnError(f"The file has more than the limit of {MAX_GAMES:,} games. Split it up.")


def _parts(text: str) -> Iterator[WrittenGame | None]:
    """Games, and None for each piece of prose, so that those count towards the limit too."""
    start = 0
    while start < len(text):
        section = _SECTION.match(text, start, start + MAX_GAME_CHARACTERS + 1)
        assert section, "every part of the pattern is optional"
        if section.end() - start > MAX_GAME_CHARACTERS:
            line = text.count("\n", 0, start) + 1
            raise PgnError(
                f"The game from line {line} on is longer than the limit of "
                f"{MAX_GAME_CHARACTERS:,} characters. Save it without variations and comments."
            )
        if section["tags"]:
            yield WrittenGame(section["tags"], section["moves"])
        elif section["moves"].strip():
            yield from _untagged(section["moves"])
        start = section.end()


def _untagged(text: str) -> Iterator[WrittenGame | None]:
    """With no tags to go by, a game begins at each line that starts with move 1."""
    bare = _COMMENTS.sub(lambda comment: " " * len(comment[0]), text)
    if _POSITION.search(bare):  # The moves belong to this FEN, so it must not pass for a title.
        yield WrittenGame("", text)
        return
    start = counted = depth = 0
    for end in [first.start() for first in _FIRST_MOVE.finditer(bare)]:
        depth += bare.count("(", counted, end) - bare.count(")", counted, end)
        counted = end
        if depth <= 0 and bare[start:end].strip():
            yield WrittenGame("", text[start:end]) if _MOVES.search(bare[start:end]) else None
            start = end
    yield WrittenGame("", text[start:]) if _MOVES.search(bare[start:]) else None


def _unescape(value: str) -> str:
    value = value.replace("\n", " ")
    return re.sub(r'\\(["\\])', r"\1", value) if "\\" in value else value
