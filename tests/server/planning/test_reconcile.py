import math
import random
from itertools import pairwise

import chess
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chessbot.planning import (
    MissingPieces,
    Piece,
    position_of,
    reconcile,
    shows,
    stand_ins,
    starting_layout,
)
from chessbot.profile import Machine, load_profile
from support import positions, profile_with, random_game, recorded

PROFILES = ["reference", "large", "compact", "staunton", "club"]
JOINTED = ["scara", "parallelogram", "five-bar", "delta"]
seeds = st.integers(0, 2**32)


def machine_named(name):
    return Machine.of(load_profile(name))


def gap_to_segment(point, start, end):
    dx, dy = end[0] - start[0], end[1] - start[1]
    along = ((point[0] - start[0]) * dx + (point[1] - start[1]) * dy) / (dx * dx + dy * dy or 1)
    along = min(1, max(0, along))
    return math.dist(point, (start[0] + along * dx, start[1] + along * dy))


def carried_out(machine, layout, carries):
    """The layout afterwards, given that no piece came near another or left the travel."""
    visited = {layout}
    for carry in carries:
        assert carry.start == layout[carry.piece].at
        assert all(machine.moves.kinematics.reaches(x, y) for x, y, _ in carry.path)
        pieces, carried = machine.profile.pieces, layout[carry.piece]
        for other in layout[: carry.piece] + layout[carry.piece + 1 :]:
            nearest = min(gap_to_segment(other.at, *leg) for leg in pairwise(carry.path))
            touching = (pieces.width_mm(carried.symbol) + pieces.width_mm(other.symbol)) / 2
            planned = min(touching + pieces.planned_gap_mm, math.dist(other.at, carry.start))
            assert nearest > planned - 0.05
        layout = carry.applied_to(layout)
        assert layout not in visited  # a robot that looks its place up in the plan would go round
        visited.add(layout)
    return layout


def show(machine, layout, position):
    carries = reconcile(machine, layout, position, machine.centre)
    layout = carried_out(machine, layout, carries)
    stored = [piece.symbol for piece in layout if piece.at in machine.slots]
    on_board = {
        machine.squares.index(piece.at): piece.symbol
        for piece in layout
        if piece.at not in machine.slots
    }
    assert on_board.keys() == position.keys()
    for square, symbol in position.items():
        pawn = "P" if symbol.isupper() else "p"
        assert on_board[square] == symbol or (on_board[square] == pawn and symbol not in stored)
    assert shows(machine, layout, position)
    return layout, carries


def random_position(rng):
    """Any arrangement of the kings and some of the other pieces, legal or not."""
    others = list("QRRBBNNPPPPPPPPqrrbbnnpppppppp")
    symbols = ["K", "k", *rng.sample(others, rng.choice([0, 5, 15, 25, 30]))]
    symbols = [
        rng.choice("QRBN") if symbol == "P" and rng.random() < 0.2 else symbol for symbol in symbols
    ]
    squares = range(rng.choice([32, 40, 64]))
    return dict(zip(rng.sample(squares, len(symbols)), symbols, strict=True))


@pytest.mark.parametrize("name", PROFILES)
@settings(max_examples=4)
@given(seeds)
def test_every_move_of_a_random_game_is_shown_and_nothing_touches(name, seed):
    machine = machine_named(name)
    layout = starting_layout(machine)
    for fen in positions(random_game(seed, 150)):
        layout, _ = show(machine, layout, position_of(fen))


@pytest.mark.parametrize("name", PROFILES + JOINTED)
@settings(max_examples=3)
@given(seeds)
def test_any_position_leads_to_any_other(name, seed):
    machine, rng = machine_named(name), random.Random(seed)
    layout = starting_layout(machine)
    for _ in range(3):
        layout, _ = show(machine, layout, random_position(rng))


@pytest.mark.parametrize("name", PROFILES)
@settings(max_examples=2)
@given(seeds)
def test_a_plan_can_be_abandoned_after_any_carry(name, seed):
    machine, rng = machine_named(name), random.Random(seed)
    layout = starting_layout(machine)
    carries = reconcile(machine, layout, random_position(rng), machine.centre)
    layout = carried_out(machine, layout, carries[: rng.randrange(len(carries))])
    show(machine, layout, random_position(rng))


@pytest.mark.parametrize(
    ("fen", "san", "moved"),
    [
        (chess.STARTING_FEN, "Nf3", "N"),
        ("4k3/8/8/3p4/4P3/8/8/4K3 w - - 0 1", "exd5", "pP"),
        ("4k3/8/8/1pP5/8/8/8/4K3 w - b6 0 2", "cxb6", "Pp"),
        ("4k3/8/8/8/8/8/8/R3K3 w Q - 0 1", "O-O-O", "KR"),
        ("7k/P7/8/8/8/8/8/4K3 w - - 0 1", "a8=N", "PN"),
        ("7k/P7/8/8/8/8/8/1N2K1N1 w - - 0 1", "a8=N", "P"),
    ],
)
def test_a_move_carries_only_the_pieces_that_it_must(fen, san, moved):
    machine = machine_named("reference")
    layout, _ = show(machine, starting_layout(machine), position_of(fen))
    (after,) = positions(recorded(san, fen))
    _, carries = show(machine, layout, position_of(after))
    assert sorted(layout[carry.piece].symbol for carry in carries) == sorted(moved)


def test_a_pawn_stands_in_until_the_real_piece_is_free():
    machine = machine_named("reference")
    three_queens = position_of("QQQ5/8/8/8/8/8/8/4K2k")
    layout, _ = show(machine, starting_layout(machine), three_queens)
    (square,) = stand_ins(machine, layout, three_queens)
    two_queens = dict(three_queens)
    del two_queens[next(each for each in (chess.A8, chess.B8) if each != square)]
    layout, _ = show(machine, layout, two_queens)
    assert stand_ins(machine, layout, two_queens) == {}


def test_missing_pieces_are_named():
    machine = machine_named("reference")
    position = position_of("4k3/8/8/8/8/8/PPPPPPPP/RRRRK3")
    with pytest.raises(MissingPieces, match="short of 2 white rooks"):
        reconcile(machine, starting_layout(machine), position, machine.centre)


def test_two_pieces_change_places_by_way_of_a_free_spot():
    machine = machine_named("reference")
    position = position_of("rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBKQBNR")
    _, carries = show(machine, starting_layout(machine), position)
    assert len(carries) == 3


def test_a_wide_knight_has_one_pawn_moved_aside_and_put_back():
    machine = machine_named("large")
    layout, _ = show(
        machine, starting_layout(machine), position_of("k7/8/8/2PPP3/2PNP3/2PPP3/8/K7")
    )
    _, carries = show(machine, layout, position_of("k7/8/4N3/2PPP3/2P1P3/2PPP3/8/K7"))
    assert [layout[carry.piece].symbol for carry in carries] == ["P", "N", "P"]


def test_the_widest_pieces_that_a_profile_allows_can_fill_and_empty_the_storage():
    machine = Machine(
        profile_with(
            pieces={"base_mm": 39.4},
            board={"storage_rows_mm": (520, 600)},
            mechanism={"travel_mm": (610, 610)},
        )
    )
    layout, _ = show(machine, starting_layout(machine), position_of("4k3/8/8/8/8/8/8/4K3"))
    show(machine, layout, position_of(chess.STARTING_FEN))


def test_a_wide_knight_passes_between_narrow_pawns():
    widths = dict.fromkeys(("king", "queen", "rook", "bishop", "knight"), 32) | {"pawn": 19}
    machine = Machine(profile_with("large", pieces={"base_mm": None, "bases_mm": widths}))
    layout, _ = show(
        machine, starting_layout(machine), position_of("k7/8/8/2PPP3/2PNP3/2PPP3/8/K7")
    )
    _, carries = show(machine, layout, position_of("k7/8/4N3/2PPP3/2P1P3/2PPP3/8/K7"))
    assert [layout[carry.piece].symbol for carry in carries] == ["N"]


@settings(max_examples=2)
@given(seeds)
def test_club_pieces_that_a_hand_left_off_centre_are_moved_without_touching(seed):
    machine, rng = machine_named("club"), random.Random(seed)
    layout = []
    for piece in starting_layout(machine):
        (x, y), bearing = piece.at, rng.uniform(0, math.tau)
        off_centre = round(x + 5 * math.cos(bearing), 2), round(y + 5 * math.sin(bearing), 2)
        layout.append(piece._replace(at=off_centre))
    show(machine, tuple(layout), random_position(rng))


@pytest.mark.parametrize(("carriage", "moved"), [(chess.A1, "QrQ"), (chess.G7, "rQ")])
def test_a_capturing_piece_is_brought_along_if_the_carriage_starts_beside_it(carriage, moved):
    machine, fen = machine_named("reference"), "k7/6r1/8/8/8/8/1Q6/7K w - - 0 1"
    layout, _ = show(machine, starting_layout(machine), position_of(fen))
    (after,) = positions(recorded("Qxg7", fen))
    carries = reconcile(machine, layout, position_of(after), machine.squares[carriage])
    assert shows(machine, carried_out(machine, layout, carries), position_of(after))
    assert "".join(layout[carry.piece].symbol for carry in carries) == moved


def test_a_greater_reset_weight_stores_a_piece_nearer_to_where_it_starts():
    fen = "4k3/1b6/2N5/8/8/8/PPPPPPPP/R1BQKBNR b - - 0 1"
    (after,) = positions(recorded("Bxc6", fen))
    away_mm = []
    for weight in (0, 3):
        machine = Machine(profile_with(board={"reset_weight": weight}))
        before, _ = show(machine, starting_layout(machine), position_of(fen))
        layout, _ = show(machine, before, position_of(after))
        knight = [piece.at for piece in before].index(machine.squares[chess.C6])
        away_mm.append(math.dist(layout[knight].at, machine.squares[chess.G1]))
    assert away_mm[1] < away_mm[0] - 100


def test_a_knight_gets_in_between_pieces_that_the_edge_of_the_travel_holds_fast():
    machine = Machine.of(load_profile("corexy-servo"))
    board = chess.Board("r1bqr1k1/pppnbppp/5n2/3p2B1/3P4/2NBP3/PPQ1NPPP/R3K2R b KQ - 0 1")
    layout = tuple(Piece(it, machine.squares[at]) for at, it in position_of(board.fen()).items())
    board.push_san("Nf8")
    for carry in reconcile(machine, layout, position_of(board.fen()), machine.rest):
        layout = carry.applied_to(layout)
    assert shows(machine, layout, position_of(board.fen()))
