"""The written notations: SAN, long algebraic and UCI, with figurines, numbers and marks."""

import re
import unicodedata

from chessbot.game.move_text.description import Description, describe

_PLAIN = str.maketrans(
    dict(zip("♔♕♖♗♘♙♚♛♜♝♞♟", "KQRBNP" * 2, strict=True))
    | dict.fromkeys("\N{MINUS SIGN}\N{SOFT HYPHEN}", "-")
    | dict.fromkeys([*map(chr, range(0x2010, 0x2016)), "\u2043", "\u2e3a", "\u2e3b"], "-")
    | {"\N{MULTIPLICATION SIGN}": "x", "\N{RIGHT SINGLE QUOTATION MARK}": "'"}
    | {"\N{DAGGER}": "+", "\N{DOUBLE DAGGER}": "#"}
    | dict(zip("\u0430\u0441\u0435\u0445\u041e", "acexO", strict=True))  # Cyrillic look-alikes
    | dict.fromkeys("\ufe0e\ufe0f\u200b\u200e\u200f\u2060\ufeff", "")
)
# Judgements of a move or a position, as books and databases print them.
SIGNS = "!?‼⁇⁈⁉±∓⩱⩲∞□↑→⇄⇆∆⨀⊙"
_JUDGEMENT = re.compile(rf"(?: ?(?:[{SIGNS}]|\$[0-9]+|\+/?[-=]|[-=]/?\+|(?<=[2-7 ])=))+\Z")
_QUOTES = "\"'\u2018\u201c\u201d"
# A number with no dot must not begin with 8, which is how a recogniser writes the a- and h-files.
_MOVE_NUMBER = re.compile(
    r"\A(?:[0-9]* ?\.[. ]*|[0-9]+\) ?|[1-79][0-9]* (?=\D|0-)|8 (?=[KQRBNO]\S))"
)
_CASTLING = re.compile(r"[Oo0]-?[Oo0](?P<long>-?[Oo0])?[+#!?]*")
_MOVE = re.compile(
    r"""
    (?P<piece>[PNBRQK])? (?: (?P<file>[a-h]) | (?<=[PNBRQK]) | (?![1-8]) ) (?P<rank>[1-8])?
    (?: (?<=.) (?: - | (?P<capture>[x:]) ) )?
    (?P<to_file>[a-h]) (?P<to_rank>[1-8])
    (?: (?: [=/] | (?P<bracket>\() )? (?P<promotion>[NBRQKnbrqk]) (?(bracket)\)) )?
    :? (?:ch)? [+\#!?]* (?: (?P<en_passant>e\.?p\.?) [+\#!?]* )?  # old books: `Nd5:`, `Qh5ch`
    """,
    re.VERBOSE,
)
_FILE_TAKES_FILE = re.compile(r"(?P<file>[a-h])[x:]?(?P<to_file>[a-h])[+#!?]*")
_TWO_READINGS = re.compile(r"b[ -]*[a-h]|Be |[a-h] [ah]\b")


def tidy(text: str) -> str:
    """`text` with letters for figurines, plain dashes, single spaces, no number or verdict."""
    plain = " ".join(unicodedata.normalize("NFKC", text).translate(_PLAIN).split())
    return _JUDGEMENT.sub("", _MOVE_NUMBER.sub("", plain.strip(_QUOTES)))


def describe_written(text: str) -> Description | None:
    """What a tidy `text` says as notation, or None if it is not notation."""
    text = text.replace(" ", "").replace("Kt", "N")
    if castling := _CASTLING.fullmatch(text):
        return Description(wings="Q" if castling["long"] else "K")
    if capture := _FILE_TAKES_FILE.fullmatch(text):
        return describe(capture.groupdict() | {"capture": "x"})
    move = _MOVE.fullmatch(text)
    return describe(move.groupdict()) if move else None


def is_exact(text: str) -> bool:
    """Whether notation has one reading. `bc4` may be the bishop, a dictated `Be 4` the pawn, and
    a dictated `g h` g8.
    """
    return not _TWO_READINGS.match(text)
