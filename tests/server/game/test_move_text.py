import chess
import pytest

from chessbot.game import AmbiguousMove, IllegalMove, UnreadableMove
from chessbot.game.move_text import read_move

POSITION = "r3k2r/1P6/8/2Pp4/2n5/1P1B4/3N3N/R3K2R w KQkq d6 0 2"


def read(text):
    return read_move(chess.Board(POSITION), text).uci()


@pytest.mark.parametrize(
    ("text", "uci"),
    [
        ("bxc4", "b3c4"),
        ("Bxc4", "d3c4"),
        (" cxd6 ", "c5d6"),
        ("Ndf3", "d2f3"),
        ("h2f3", "h2f3"),
        ("b8=N", "b7b8n"),
        ("b7a8q", "b7a8q"),
        ("O-O", "e1g1"),
        ("0-0-0", "e1c1"),
        ("e1g1", "e1g1"),
        ("e1h1", "e1g1"),
    ],
)
def test_a_move_is_read(text, uci):
    assert read(text) == uci


@pytest.mark.parametrize("text", ["", "hello", "Sf3", "e9", "b4 b5", "Q@e4", "\ud800"])
def test_what_is_no_move_is_unreadable(text):
    with pytest.raises(UnreadableMove):
        read(text)


@pytest.mark.parametrize("text", ["0000", "--", "Z0", "e1e1", "b5", "d6", "b8=K", "b3b4q", "Bxe4"])
def test_what_the_position_does_not_allow_is_illegal(text):
    with pytest.raises(IllegalMove):
        read(text)


@pytest.mark.parametrize(
    ("text", "candidates"),
    [
        ("Nf3", {"d2f3", "h2f3"}),
        ("b8", {"b7b8q", "b7b8r", "b7b8b", "b7b8n"}),
        ("b7a8", {"b7a8q", "b7a8r", "b7a8b", "b7a8n"}),
    ],
)
def test_what_fits_several_moves_names_them(text, candidates):
    with pytest.raises(AmbiguousMove) as refusal:
        read(text)
    assert set(refusal.value.candidates) == candidates
