import random

import chess
import pytest

from chessbot.game import AmbiguousMove, IllegalMove, UnreadableMove
from chessbot.game.move_text import read_move, read_written_move

START = chess.STARTING_FEN
BUSY = "r3k2r/1P6/8/2Pp4/2n5/1P1B4/3N3N/R3K2R w KQkq d6 0 2"
PROMOTION = "7k/P7/8/8/8/8/8/4K3 w - - 0 1"
EN_PASSANT = "4k3/8/8/1pP5/8/8/8/4K3 w - b6 0 2"
PINNED_PAWN = "1r2k3/8/8/8/2n5/1P1B4/8/1K6 w - - 0 1"


def cases(*rows):
    return [(fen, text, result) for fen, texts, result in rows for text in texts.split("|")]


@pytest.mark.parametrize(
    ("fen", "text", "uci"),
    cases(
        (START, "Knight to F3|night f three|NF3|nf3|1. ♘f3!?|N f 3|knight 2 F3|G1-F3", "g1f3"),
        (START, "e 2 e 4|E2 to E4|pond to e for|echo four|e pawn to e4.|e to e for", "e2e4"),
        (START, "before|be four|B4|Be 4|pawn to before", "b2b4"),
        (START, "1 e4|1) e4|e4 +-|e4 ±|e4=|e4! $14|e2→e4|king's pawn to e4|2 e4", "e2e4"),
        (START, "8 Nf3|12 knight f3|horse to if three|Nf3 +/-", "g1f3"),
        (START, 'move my knight to F-3|um, knife 3|night of three|"Nf3"|Ktf3|Kt g1-f3', "g1f3"),
        (START, "the four|queen's pawn to the d4", "d2d4"),
        ("4k3/8/8/8/8/R7/2P5/4K3 w - - 0 1", "83 c3", "a3c3"),
        (START, "see three|Charlie tree", "c2c3"),
        (START, "b1c3|B1C3|B1c3", "b1c3"),
        (BUSY, "bxc4|b pawn takes c4|pawn takes knight", "b3c4"),
        (
            BUSY,
            "Bxc4|Bc4|BxN|Bc4:|B\u0445\u04414|bishop takes a knight|bishop takes the c4 knight",
            "d3c4",
        ),
        (BUSY, "O-O|o\N{EN DASH}o|e1g1|e1h1|castle king side|short castle", "e1g1"),
        (BUSY, "king to g1|Kg1|oh oh|castle short side|\u041e-\u041e", "e1g1"),
        (BUSY, "0-0-0|castles queen's side|king e1 to c1|king c1|zero zero zero", "e1c1"),
        (BUSY, "Bg6ch|bishop on the d file to g6", "d3g6"),
        (BUSY, "rock takes rock on a8|rook takes alpha eight check", "a1a8"),
        (BUSY, "be4", "d3e4"),
        (EN_PASSANT, "cxb6|cb|cxb|c takes b6|cxb6 e.p.|en passant|pawn takes pawn", "c5b6"),
        (PROMOTION, "a8=N|a7a8n|A8N|a8(N)|a eight night|a8 promote to a knight", "a7a8n"),
        (PROMOTION, "queen a8|a8 queen|promote to a queen", "a7a8q"),
    ),
)
def test_a_move_is_read(fen, text, uci):
    assert read_move(chess.Board(fen), text).uci() == uci


@pytest.mark.parametrize(
    ("fen", "text", "candidates"),
    cases(
        (BUSY, "bc4|b takes c4|BXC4", "b3c4 d3c4"),
        (BUSY, "Nf3|knight to f3|knight two f3", "d2f3 h2f3"),
        (BUSY, "castle", "e1g1 e1c1"),
        (START, "eight four|84", "a2a4 h2h4"),
        (PROMOTION, "a7a8|a8|a8=|pawn to a8", "a7a8q a7a8r a7a8b a7a8n"),
        ("k7/6P1/8/7p/6P1/8/8/K7 w - - 0 1", "g h", "g4h5 g7g8q g7g8r g7g8b g7g8n"),
        ("8/P6k/8/8/8/8/6Q1/4K3 w - - 0 1", "queen a8", "g2a8 a7a8q"),
    ),
)
def test_what_fits_several_moves_names_them(fen, text, candidates):
    with pytest.raises(AmbiguousMove) as refusal:
        read_move(chess.Board(fen), text)
    assert sorted(refusal.value.candidates) == sorted(candidates.split())


@pytest.mark.parametrize(
    ("fen", "text", "reason"),
    cases(
        (START, "Nf6|knight to f6", "no knight can reach f6"),
        (START, "0000|--|Z0", "null move"),
        (START, "e2e2", "occupied"),
        (START, "e3e4", "White has no piece on e3"),
        (START, "Nxf3", "no knight can take anything on f3"),
        (START, "e4 check", "would not give check"),
        (START, "e2e4q|promote to queen", "last rank"),
        (START, "castle|e1g1", "stands between"),
        (BUSY, "Kh1", "occupied"),
        (BUSY, "queen e2", "White has no queen"),
        (BUSY, "d6", "no pawn on the d-file"),
        (BUSY, "bishop takes queen", "no bishop can take a queen"),
        ("4k3/8/8/8/8/8/1P1B4/4K3 w - - 0 1", "b2c3", "no piece on b2 can reach c3"),
        (PROMOTION, "a8=K", "cannot become a king"),
        (PROMOTION, "O-O", "no longer allowed"),
        (PROMOTION, "Qa8", "White has no queen"),
        (PINNED_PAWN, "bxc4", "pawn on b3 is pinned"),
        (PINNED_PAWN, "Kb2", "would be in check"),
        ("4k3/8/8/8/2n5/1P6/8/4K3 w - - 0 1", "Bxc4", "no bishop"),
        ("4kr2/8/8/8/8/8/8/4K2R w K - 0 1", "O-O", "through check"),
    ),
)
def test_an_illegal_move_is_explained(fen, text, reason):
    with pytest.raises(IllegalMove, match=reason):
        read_move(chess.Board(fen), text)


@pytest.mark.parametrize(
    "text",
    [
        *["", "Sf3", "e9", "Q@e4", "\ud800", "resign", "e4 draw", "not e4", "e4 or d4", "knight"],
        *["knight takes", "e4 e5 Nf3", "8" * 100, "e4" + " " * 200],
    ],
)
def test_what_is_no_move_is_unreadable(text):
    with pytest.raises(UnreadableMove):
        read_move(chess.Board(), text)


@pytest.mark.parametrize("text", ["Sf3", "Cf3", "Cc3", "nf3", "E4", "2e4", "xe4", "knight f3"])
def test_a_file_holds_notation_only(text):
    with pytest.raises(UnreadableMove):
        read_written_move(chess.Board(), text)


def spoken(board, move):
    files = ["alpha", "bravo", "charlie", "delta", "echo", "foxtrot", "golf", "hotel"]
    ranks = ["one", "two", "three", "four", "five", "six", "seven", "eight"]
    origin, target = (
        f"{files[at % 8]} {ranks[at // 8]}" for at in (move.from_square, move.to_square)
    )
    piece = chess.piece_name(board.piece_type_at(move.from_square))
    link = "takes" if board.is_capture(move) else "to"
    promotion = f" promote to {chess.piece_name(move.promotion)}" if move.promotion else ""
    return f"{piece} from {origin} {link} {target}{promotion}"


def spoken_briefly(board, move):
    if board.is_castling(move):
        return f"castle {'king' if board.is_kingside_castling(move) else 'queen'}side"
    piece = chess.piece_name(board.piece_type_at(move.from_square))
    if victim := board.piece_type_at(move.to_square):
        return f"{piece} takes {chess.piece_name(victim)}"
    return f"{piece} to {chess.square_name(move.to_square)}"


@pytest.mark.parametrize("seed", range(10))
def test_every_legal_move_is_read_back_from_each_notation(seed):
    chance, board = random.Random(seed), chess.Board([START, BUSY][seed % 2])
    figurines = str.maketrans("KQRBNO-", "♔♕♖♗♘0\N{EN DASH}")
    for _ in range(8):
        for move in board.legal_moves:
            san = board.san(move)
            for text in (
                san,
                board.lan(move),
                move.uci(),
                san.translate(figurines),
                san.translate(str.maketrans("KQRBNx", "♚♛♜♝♞:")),
                f"7... {san}!",
                f"12 {san} +/-",
            ):
                assert read_written_move(board, text) == read_move(board, text) == move
            for text in (" ".join(san), spoken(board, move)):
                assert read_move(board, text) == move
            assert move.uci() in offered(board, spoken_briefly(board, move))
            for text in (san.upper(), san.lower(), move.uci().upper(), board.lan(move).lower()):
                if text[0] not in "bB":
                    assert read_move(board, text) == move
                elif not text.startswith("bx"):
                    assert move.uci() in offered(board, text)
        for _ in range(chance.randrange(1, 16)):
            if moves := list(board.legal_moves):
                board.push(chance.choice(moves))


def offered(board, text):
    try:
        return [read_move(board, text).uci()]
    except AmbiguousMove as question:
        return question.candidates
