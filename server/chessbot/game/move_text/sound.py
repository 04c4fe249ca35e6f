"""How alike two English texts sound, whatever their spelling and wherever their words divide.

Spelling becomes phonemes by the ordinary rules, and each phoneme is written out as its features.
An edit distance then charges less for "b" heard as "p" than for "b" heard as "s". Soundex and
Metaphone would not do: they drop the vowels, which are all that tells a4 from e4.
"""

import re
from functools import lru_cache

from rapidfuzz.distance import Indel

# In the spelling of `_RULES`: capitals are long vowels, C is "ch", S is "sh" and T is "th".
_LETTERS = "A bE sE dE E ef jE AC I jA kA el em en O pE kU ar es tE U vE dubelU eks wI zE"
_DIGITS = "zErO wun tU TrE fOr fIv siks seven At nIn"
_NAMES = dict(
    zip("abcdefghijklmnopqrstuvwxyz0123456789", f"{_LETTERS} {_DIGITS}".split(), strict=True)
)

_CONSONANT = "[b-df-hj-np-tv-z]"
_RULES = [
    (re.compile(spelling), sound)
    for spelling, sound in [
        (r"^kn|^gn", "n"),
        (r"^wr", "r"),
        (r"^wh", "w"),
        (r"^one$", "wun"),
        (r"^tw?o$", "tU"),
        (r"eigh|a[iy]|ey$", "A"),
        (r"igh", "I"),
        (r"gh", ""),
        (r"t?ch", "C"),
        (r"sh", "S"),
        (r"th", "T"),
        (r"ph", "f"),
        (r"qu", "kw"),
        (r"x", "ks"),
        (r"c(?=[eiy])", "s"),
        (r"ck?", "k"),
        (r"d?g(?=e)", "j"),
        (r"ng", "n"),
        (r"stle", "sel"),
        (r"e[ea]|ie|(?<=..)y$", "E"),
        (r"oo(?=k)", "u"),
        (r"oo|ew|ue", "U"),
        (r"a[uw]|o[auw]|o(?=r|$)", "O"),
        (rf"a({_CONSONANT})e(?=s?$)", r"A\1"),
        (rf"i({_CONSONANT})e(?=s?$)", r"I\1"),
        (rf"o({_CONSONANT})e(?=s?$)", r"O\1"),
        (rf"u({_CONSONANT})e(?=s?$)", r"U\1"),
        (r"(?<=^.)e$", "E"),
        (r"e$|(?<=.)h", ""),
        (r"(.)\1", r"\1"),
    ]
]

# Each feature is one character, because the edit distance compares characters.
_PHONEMES_WITH = {
    "V": "aeiouAEIOU",  # vowel
    "F": "aeiAEIy",  # front
    "B": "ouOUwr",  # back, or with rounded lips
    "H": "iEUy",  # high
    "M": "eAOu",  # middle
    "L": "aoI",  # low
    "Y": "AEI",  # ends as "ee" does
    "P": "pbtdkgCj",  # plosive
    "R": "fvTszSCjh",  # fricative
    "N": "mn",  # nasal
    "G": "lrwy",  # glide or liquid
    "1": "pbfvTmw",  # made with the lips, or sounds so
    "2": "tdsznl",  # behind the teeth
    "3": "SCjkg",  # further back
}
_WORD = re.compile(r"[a-z]+|[0-9]")


def likeness(one: str, other: str) -> float:
    """From 0, for no sound in common, to 1 for texts that sound the same."""
    return Indel.normalized_similarity(_features(one), _features(other))


@lru_cache(maxsize=4096)
def _features(text: str) -> str:
    phonemes = "".join(map(_pronounce, _WORD.findall(text.lower().replace("'", ""))))
    return "".join(
        "".join(feature for feature, having in _PHONEMES_WITH.items() if phoneme in having)
        + phoneme.lower()
        for phoneme in phonemes
    )


def _pronounce(word: str) -> str:
    if len(word) == 1 or not re.search("[aeiouy]", word):
        return "".join(_NAMES[letter] for letter in word)
    for spelling, sound in _RULES:
        word = spelling.sub(sound, word)
    return word
