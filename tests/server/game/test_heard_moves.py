"""Speech that is no move. The mishearings here are made up."""

import chess
import pytest

from chessbot.game import AmbiguousMove, IllegalMove, MisheardMove, UnreadableMove
from chessbot.game.move_text import read_move, read_spoken_move
from chessbot.game.move_text.phrasing import phrasings
from chessbot.game.move_text.sound import likeness

START = chess.STARTING_FEN
BUSY = "r3k2r/1P6/8/2Pp4/2n5/1P1B4/3N3N/R3K2R w KQkq d6 0 2"
PROMOTION = "7k/P7/8/8/8/8/8/4K3 w - - 0 1"


def guesses(fen, text, *alternatives):
    with pytest.raises(MisheardMove) as refusal:
        read_spoken_move(chess.Board(fen), text, alternatives)
    return refusal.value.candidates


@pytest.mark.parametrize(
    ("fen", "text", "uci"),
    [
        (START, "torn to Jeff four", "f2f4"),
        (START, "might do sea free", "b1c3"),
        (START, "G one, two, aged three", "g1h3"),
        (START, "bishop to f4", "f2f4"),
        (BUSY, "cattle clean sighed", "e1c1"),
        (BUSY, "fish up tapes night", "d3c4"),
        (BUSY, "book cakes hay eight", "a1a8"),
        (PROMOTION, "corn to a8 remote to light", "a7a8n"),
    ],
)
def test_the_move_that_sounds_nearest_comes_first(fen, text, uci):
    found = guesses(fen, text)
    assert found[0] == uci
    assert len(found) == len(set(found)) <= 3
    assert all(chess.Move.from_uci(each) in chess.Board(fen).legal_moves for each in found)


def test_an_alternative_counts_but_is_only_a_guess():
    assert guesses(START, "mumble", "Nf3")[0] == "g1f3"
    assert guesses(START, "mumble", "torn to Jeff four")[0] == "f2f4"
    assert read_spoken_move(chess.Board(), "e4", ["d4"]).uci() == "e2e4"


@pytest.mark.parametrize("text", ["would you like some lunch", "resign", "draw", "", "?", "象棋"])
def test_other_talk_gets_no_guess(text):
    with pytest.raises(UnreadableMove):
        read_spoken_move(chess.Board(), text, [])


def test_a_guess_comes_with_the_reason():
    with pytest.raises(MisheardMove, match="no knight can reach g3"):
        read_spoken_move(chess.Board(), "knight to g3", [])
    with pytest.raises(IllegalMove):
        read_move(chess.Board(), "knight to g3")


def test_an_ambiguous_move_keeps_all_its_meanings():
    with pytest.raises(AmbiguousMove) as refusal:
        read_spoken_move(chess.Board(PROMOTION), "pawn to a8", [])
    assert len(refusal.value.candidates) == 4


def test_every_phrasing_is_one_that_the_parser_takes_for_its_move():
    board = chess.Board(BUSY)
    for move in board.legal_moves:
        for words in phrasings(board, move):
            try:
                meanings = [read_move(board, words).uci()]
            except AmbiguousMove as question:
                meanings = question.candidates
            assert move.uci() in meanings, words


def test_likeness_goes_by_sound_and_not_by_spelling():
    assert likeness("knight to c4", "Nite 2 see for") == 1
    assert likeness("pea", "bee") > likeness("pea", "sea") > likeness("pea", "paw")
