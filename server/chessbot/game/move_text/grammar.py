"""From words to descriptions: each choice of meanings that makes a sentence is a reading."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from math import prod

import chess

from chessbot.game.errors import UnreadableMove
from chessbot.game.move_text.description import Description, describe
from chessbot.game.move_text.words import meanings

_MOST_READINGS = 512

# The symbols are those of `words`. A sentence is a mover, an action and an ending.
_MOVERS = [
    r"(?P<piece>[PNBRQK])[<@]?(?P<file>[a-h])?(?P<rank>[1-8])?",  # knight from g1
    r"(?P<file>[a-h])(?P<rank>[1-8])?(?P<piece>[PNBRQK])",  # e pawn
    r"(?:<?(?P<file>[a-h])(?P<rank>[1-8])?)?",  # g1
]
_SQUARE = r"(?P<to_file>[a-h])(?P<to_rank>[1-8])"
_ACTIONS = [
    rf">?{_SQUARE}",  # to f3
    rf"(?P<capture>x)(?P<victim>[PNBRQ])?@?{_SQUARE}",  # takes rook on a8
    rf"(?P<capture>x)@?{_SQUARE}(?P<victim>[PNBRQ])",  # takes the a8 rook
    r"(?P<capture>x)(?P<victim>[PNBRQ])",  # takes rook
    r"(?P<capture>x)(?P<to_file>[a-h])(?P<victim>P)?",  # takes the d pawn
    r"(?P<capture>x)?(?=\*)",  # takes en passant
]
_ENDING = r"(?:(?:=>?)?(?P<promotion>[NBRQK])|=)?(?P<en_passant>\*)?"
_SENTENCES = [re.compile(mover + action + _ENDING) for mover in _MOVERS for action in _ACTIONS]
_QUEENING = re.compile(r"Y@?(?P<to_file>[a-h])(?P<to_rank>[18])")
_PROMOTING = re.compile(r"P?=>?(?P<promotion>[NBRQK])")
_CASTLING = re.compile(r"O[>@]?[SLKQ]?|[SLKQ]O|KO[SL]")


def describe_spoken(text: str) -> list[Description]:
    """Every reading of `text`, the plainest first."""
    words = meanings(text)
    if prod(map(len, words)) > _MOST_READINGS:
        raise UnreadableMove(f"{text!r} has too many words for one move.")
    readings = []
    for symbols in map("".join, product(*words)):
        check, mate = symbols.endswith("+"), symbols.endswith("#")
        sentence = symbols[:-1] if check or mate else symbols
        readings += [replace(found, check=check, mate=mate) for found in _parse(sentence)]
    return list(dict.fromkeys(readings))


def _parse(symbols: str) -> Iterator[Description]:
    if _CASTLING.fullmatch(symbols):
        named = symbols.removeprefix("KO")
        yield Description(wings="K" if {*named} & {*"SK"} else "Q" if {*named} & {*"LQ"} else "KQ")
    if queening := _QUEENING.fullmatch(symbols):
        yield describe(queening.groupdict() | {"piece": "P", "promotion": "Q"})
    if promoting := _PROMOTING.fullmatch(symbols):
        yield describe(promoting.groupdict())
    if symbols.endswith("=") and not re.search("[18]=", symbols):
        return
    for sentence in _SENTENCES:
        if match := sentence.fullmatch(symbols):
            reading = describe(match.groupdict())
            # `bb4` is the bishop: nobody names a pawn's file twice in a row.
            if not (reading.piece == chess.PAWN and re.match(r"([a-h])\1", symbols)):
                yield reading
