"""The piece letters of other languages. One letter can be different pieces in two of them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from chessbot.game.move_text import tidy

_LETTER = re.compile(r"\u041a\u0440|[A-NP-Z\u015e\u0410-\u042f]|O(?=[x:]?[a-h1-8]{2})")
# Only what has a square in it is searched for letters, so `Z0` and prose name no language.
_SQUARE = re.compile(r"[a-h][1-8]")


@dataclass(frozen=True, slots=True)
class Language:
    name: str
    letters: str
    """For king, queen, rook, bishop, knight and, if it has one, pawn, with spaces between."""

    def has(self, letters: set[str]) -> bool:
        return letters <= set(self.letters.split())

    def to_english(self, move: str) -> str:
        english = dict(zip(self.letters.split(), "KQRBNP", strict=False))
        return _LETTER.sub(lambda letter: english.get(letter[0], letter[0]), move)


ENGLISH = Language("English", "K Q R B N")
OTHERS = [
    Language("German or Scandinavian", "K D T L S"),
    Language("French", "R D T F C"),
    Language("Spanish or Italian", "R D T A C"),
    Language("Portuguese", "R D T B C"),
    Language("Dutch", "K D T L P"),
    Language("Polish", "K H W G S"),
    Language("Czech or Slovak", "K D V S J"),
    Language("Hungarian", "K V B F H"),
    Language("Romanian", "R D T N C"),
    Language("Finnish", "K D T L R"),
    Language("Estonian", "K L V O R"),
    Language("Icelandic", "K D H B R"),
    Language("Turkish", "\u015e V K F A"),
    Language("Indonesian", "R M B G K"),
    Language("Russian", "\u041a\u0440 \u0424 \u041b \u0421 \u041a"),
    Language("English (P for pawns)", "K Q R B N P"),
]


def letters_in(moves: Iterable[str]) -> set[str]:
    with_square = (move for move in moves if _SQUARE.search(tidy(move)))
    return {letter for move in with_square for letter in _LETTER.findall(move)}
