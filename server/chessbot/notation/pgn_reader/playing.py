"""From written moves to legal ones, in the language that the whole game bears out."""

from dataclasses import dataclass

import chess

from chessbot.game.errors import AmbiguousMove, GameError, IllegalMove
from chessbot.game.move_text import NULL_MOVES, read_written_move, tidy
from chessbot.notation.pgn_reader.languages import ENGLISH, OTHERS, Language, letters_in
from chessbot.notation.pgn_reader.limits import PgnError
from chessbot.notation.pgn_reader.main_line import WrittenMove

_USE_ENGLISH = "Save the game with the English piece letters K, Q, R, B and N."


@dataclass(frozen=True, slots=True)
class _Reading:
    language: Language
    moves: tuple[str, ...]
    """UCI, as far as they are legal."""
    flaw: str | None


def play(start: chess.Board, written: list[WrittenMove], title: str) -> tuple[str, ...]:
    """The moves as UCI. English letters are English, as the PGN standard has it."""
    letters = letters_in(move.text for move in written)
    others = [language for language in OTHERS if language.has(letters)]
    if others and not ENGLISH.has(letters):
        return _agreed(_readings(start, written, others), title)
    english = _read(start, written, ENGLISH)
    if not english.flaw:
        return english.moves
    refusal = f"{title}, {english.flaw}"
    if legal := [each for each in _readings(start, written, others) if not each.flaw]:
        refusal += f" The game would be legal in {legal[0].language.name}. {_USE_ENGLISH}"
    elif foreign := letters_in([written[len(english.moves)].text]) - {*ENGLISH.letters}:
        owner = next((each for each in OTHERS if each.has(foreign)), None)
        if owner:
            refusal += f" {min(foreign)} is a piece in {owner.name}, but the game mixes languages."
    raise PgnError(refusal)


def _agreed(readings: list[_Reading], title: str) -> tuple[str, ...]:
    legal = [reading for reading in readings if not reading.flaw]
    if not legal:
        furthest = max(readings, key=lambda reading: len(reading.moves))
        raise PgnError(f"{title}, read as {furthest.language.name}, {furthest.flaw}")
    if len({reading.moves for reading in legal}) > 1:
        names = " and in ".join(reading.language.name for reading in legal)
        raise PgnError(f"{title} is legal in {names}, with different moves. {_USE_ENGLISH}")
    return legal[0].moves


def _readings(
    start: chess.Board, written: list[WrittenMove], languages: list[Language]
) -> list[_Reading]:
    """One reading for each different sense that the languages give to this game's letters."""
    letters = sorted(letters_in(move.text for move in written))
    senses: dict[tuple[str, ...], Language] = {}
    for language in languages:
        senses.setdefault(tuple(language.to_english(f"{it}a1") for it in letters), language)
    return [_read(start, written, language) for language in senses.values()]


def _read(start: chess.Board, written: list[WrittenMove], language: Language) -> _Reading:
    board, flaw = start.copy(), None
    for move in written:
        text = language.to_english(move.text)
        try:
            board.push(read_written_move(board, text))
        except GameError as error:
            label = f"{board.fullmove_number}{'.' if board.turn else '...'}{move.text}"
            flaw = _describe(error, text, label)
            break
    return _Reading(language, tuple(move.uci() for move in board.move_stack), flaw)


def _describe(error: GameError, text: str, label: str) -> str:
    if tidy(text) in NULL_MOVES:
        return f"null move {label}: a player may not pass. End the game before it."
    if isinstance(error, IllegalMove):
        cause = str(error).rpartition("is not a legal move: ")[2]
        return f"illegal move {label}: {cause} Check it and the moves before it."
    if isinstance(error, AmbiguousMove):
        return f"ambiguous move {label}: {str(error).removesuffix(' Which?')} Write which."
    return f"unreadable move {label!r}: write it like Nf3 or g1f3, or put a remark in {{braces}}."
