"""What the players call themselves."""

import unicodedata
from dataclasses import dataclass

from chessbot.game.errors import InvalidName

LONGEST_NAME = 40
# Controls, halves of characters, and marks that would turn the text after the name around.
_BAD_CATEGORIES = {"Cc", "Cs"}
_BAD_DIRECTIONS = {"LRE", "RLE", "LRO", "RLO", "PDF", "LRI", "RLI", "FSI", "PDI"}


@dataclass(frozen=True, slots=True)
class Names:
    white: str | None = None
    black: str | None = None


def read_name(text: str | None) -> str | None:
    """The name on one line, or None if it is blank."""
    name = " ".join((text or "").split())
    if len(name) > LONGEST_NAME:
        raise InvalidName(f"A name may have at most {LONGEST_NAME} characters.")
    if character := next(filter(_is_control, name), None):
        raise InvalidName(f"A name cannot hold the control character U+{ord(character):04X}.")
    return name or None


def salvage_name(text: str | None) -> str | None:
    """What can be kept of a name from a file, which is no reason to refuse its game."""
    name = "".join(each for each in " ".join((text or "").split()) if not _is_control(each))
    if len(name) > LONGEST_NAME:
        name = name[: LONGEST_NAME - 1] + "…"
    return read_name(name) if name.strip("?") else None


def _is_control(character: str) -> bool:
    return (
        unicodedata.category(character) in _BAD_CATEGORIES
        or unicodedata.bidirectional(character) in _BAD_DIRECTIONS
    )
