import pytest

from chessbot.game import Game
from chessbot.game.pgn_reader import PgnError, read_game
from chessbot.game.pgn_writer import write_game

MOVES = ("e2e4", "a7a6", "e4e5", "d7d5", "e5d6")


@pytest.mark.parametrize(
    "data",
    [
        b"e4 a6 e5 d5 exd6",
        b"1.e4 a6 2 e5 2...d5 3.exd6e.p. 1-0",
        b'\xef\xbb\xbf[Event "?"]\r\n\r\n[Site "?"]\r\n\r\n1. e4 a6\r\n\r\n2. e5 d5 3. exd6ep *',
        b"1. e4! {1-0 (\n[%clk 0:01]} a6 $2 (1... e5 (1... c5) 2. f4) ; d4\n2. e5 d5 3. exd6 *",
    ],
)
def test_the_main_line_is_read(data):
    assert read_game(data, 1).moves == MOVES


def test_a_game_is_chosen_by_number_whatever_is_wrong_with_the_others():
    data = b'[White "A"]\n1. e5 *\n[White "R\xe9 \\"B\\""]\n1. d4\n[White "C"]\n1. Sf3 *'
    game = read_game(data, 2)
    assert (game.moves, game.headers) == (("d2d4",), {"White": 'Ré "B"'})


@pytest.mark.parametrize(
    ("text", "number", "message"),
    [
        ("", 1, "no game 1: the file has none"),
        ("1. e4 *", 2, "no game 2: the file has 1"),
        ("1. e4 *", 0, "counted from 1"),
        ("1. e4 e4 *", 1, "Game 1, Black's move 1: e4 is not a legal move"),
        ("1. e4 -- *", 1, "null move"),
        ("1. Sf3 *", 1, "'Sf3' cannot be read"),
        ("1. e4 (1. d4 e5 *", 1, "brackets"),
        ("1. e4 { e5 *", 1, "never closed"),
        ('[Variant "Atomic"]\n1. e4 *', 1, "variant 'Atomic'"),
        ('[FEN "8/8/8/8/8/8/8/K7 w - - 0 1"]\n*', 1, "king is missing"),
    ],
)
def test_a_game_that_cannot_be_played_is_refused(text, number, message):
    with pytest.raises(PgnError, match=message):
        read_game(text.encode(), number)


def test_a_written_game_reads_back():
    fen = "4k3/8/8/8/8/8/p7/4K2R b K - 0 30"
    game = Game.new(fen).play("black", "a1=N").play("white", "O-O").resign("black")
    read = read_game(write_game(game).encode(), 1)
    assert (read.start_fen, read.moves, read.headers["Result"]) == (fen, ("a2a1n", "e1g1"), "1-0")
