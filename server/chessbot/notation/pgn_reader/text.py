"""From a file's bytes to its text, or the reason why it has none."""

import re

from chessbot.decoding import decode
from chessbot.notation.pgn_reader.limits import MAX_BYTES, PgnError

_INVISIBLE = "\u200b\u200e\u200f\u2060\ufe0e\ufe0f"
_ARCHIVE = re.compile(rb"PK\x03\x04|\x1f\x8b|BZh\d|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!|\xfd7zXZ")
_DOCUMENT = re.compile(r"\s*(?:\{\\rtf|%PDF-|<!doctype|<html|<\?xml)", re.IGNORECASE)


def text_of(data: bytes) -> str:
    if len(data) > MAX_BYTES:
        raise PgnError(
            f"The file is larger than the limit of {MAX_BYTES // 1_000_000} MB. "
            "Save the games that you want in a file of their own."
        )
    if _ARCHIVE.match(data):
        raise PgnError(
            "The file is an archive or a word processor's document, not PGN. "
            "Unpack it, or save it as plain text."
        )
    text = decode(data)
    if _DOCUMENT.match(text):
        raise PgnError(
            "The file is a web page or a formatted document, not PGN. Save it as plain text."
        )
    if "\0" in text:
        raise PgnError("The file is not text, or is damaged. Export the games again as PGN.")
    for character in _INVISIBLE:
        text = text.replace(character, "")
    return text
