"""From text to words, each with everything that it may stand for.

A meaning is a string of symbols: files a-h, ranks 1-8, pieces PNBRQK, and

    >  to       <  from      @  on      x  takes       =  promotes   Y  "queen" as a verb
    O  castle   S  kingside  L  queenside   *  en passant   +  check   #  mate
"""

import re

from chessbot.game.errors import UnreadableMove

_WORDS_FOR = {
    "a": "a ay eh hey alpha alfa eight ate",
    "b": "b be bee bravo",
    "c": "c see sea si charlie charley",
    "d": "d dee delta",
    "e": "e ee echo",
    "f": "f ef eff if of off fox foxtrot",
    "g": "g gee golf",
    "h": "h aitch age each hotel eight ate",
    "1": "one won",
    "2": "two to too",
    "3": "three tree free",
    "4": "four for fore",
    "5": "five fife",
    "6": "six sicks",
    "7": "seven",
    "8": "eight ate a h",
    "b4": "before",
    "Nf": "knife",
    "Re": "rookie",
    "Qe": "queenie",
    "P": "p pawn pawns pond ponds pon porn prawn palm",
    "N": "n kt knight knights night nights nite horse",
    "B": "b bishop bishops",
    "R": "r rook rooks rock rocks ruck brook brooke look route",
    "Q": "q queen queens",
    "K": "k king kings",
    "Y": "queen",
    ">": "to too two - -> →",
    "<": "from",
    "@": "on at",
    "x": "x : takes take taking tax text captures capture",
    "=": "= / equals equal promote promotes promoting promotion underpromote",
    "O": "castle castles castling",
    "S": "kingside short",
    "L": "queenside long",
    "*": "ep enpassant",
    "+": "check",
    "#": "checkmate mate",
    "": "the my i please move moves play push goes go and file side ok okay um uh",
}
_MEANINGS = {
    word: [meaning for meaning, others in _WORDS_FOR.items() if word in others.split()]
    for words in _WORDS_FOR.values()
    for word in words.split()
}
_LETTERS = {letter: [letter] for letter in "acdefghx"} | {"b": ["b", "B"]}
_LETTERS |= {letter: [letter.upper()] for letter in "pnrqk"}
# A recogniser writes "knight 2 F3" for "knight to f3", and "84" for both a4 and h4.
_LONE_DIGITS = {"2": ["2", ">"], "8": ["8", "a", "h"]}
_NOT_MOVES = {"resign", "resigns", "draw", "pass", "undo", "takeback"}

_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), word)
    for pattern, word in [
        (r"\bking'?s pawn\b", "e pawn"),
        (r"\bqueen'?s pawn\b", "d pawn"),
        (r"\bthe (?=(?:[1-8]|one|two|three|four|five|six|seven|eight)\.?$)", "d "),
        (r"'s\b", ""),
        (r"\b([a-h])-(?=[1-8]\b)", r"\1"),
        (r"^(?:(?:oh|zero)\W*){3}$", "castle long"),
        (r"^(?:(?:oh|zero)\W*){2}$", "castle short"),
        (r"\b(king|queen)s?[ -]?side\b", r"\1side"),
        (r"\b(?:en|on|in|and)[ -]pass[ae]nt\b|(?<![a-z])e\. ?p\b", " ep"),
        (r"\bcheck mate\b", "mate"),
        (r"(?<=to )a (?=knight|bishop|rook|queen)", ""),
    ]
]
_TOKEN = re.compile(r"[^\W\d_]+|->|[^\s.,!?+#()]")


def meanings(text: str) -> list[list[str]]:
    """For each word of `text` in turn, what it may mean. An unknown word refuses the text."""
    for phrase, word in _PHRASES:
        text = phrase.sub(word, text)
    return [
        options
        for token in _TOKEN.finditer(text)
        for options in _read(token[0], text[: token.start()], text[token.end() :])
    ]


def _read(token: str, before: str, after: str) -> list[list[str]]:
    word = token.lower()
    if word in _NOT_MOVES:
        raise UnreadableMove(f"{token!r} is not a move, so nothing was played.")
    if word in set("12345678"):
        return [[word] if before[-1:].isalpha() else _LONE_DIGITS.get(word, [word])]
    if word in set("nbrq") and before.endswith(("1", "8")) and not after.strip(".+#!?"):
        return [["=" + word.upper()]]
    can_be_spelled = len(word) <= 4 and all(letter in _LETTERS for letter in word)
    if can_be_spelled and (after[:1].isdigit() or word not in _MEANINGS):
        letters = [_LETTERS[letter] for letter in word]
        # Someone who writes `Bxc4` tells the cases apart.
        return [["B"], *letters[1:]] if token[0] == "B" and not token.isupper() else letters
    if word == "be" and after.lstrip()[:1].isdigit():
        return [["b", "Be"]]
    if word == "a" and before.lower().endswith("takes "):
        return [["a", ""]]
    if word not in _MEANINGS:
        raise UnreadableMove(
            f"{token!r} cannot be read as part of a move. Try Nf3, g1f3 or 'knight to f3'."
        )
    return [_MEANINGS[word]]
