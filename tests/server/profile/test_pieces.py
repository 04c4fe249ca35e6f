from itertools import product

import pytest

from chessbot.planning import starting_layout
from chessbot.profile import (
    Machine,
    ProfileError,
    checked_profile,
    load_profile,
    parse_profile,
    write_profile,
)

EACH_KIND = "bases_mm = { king = 26, queen = 25, rook = 24, bishop = 23, knight = 22, pawn = 21 }"


def extending(name, pieces):
    return parse_profile(f'extends = "{name}"\n[pieces]\n{pieces}', "mine.toml")


def widths_mm(profile):
    return [profile.pieces.width_mm(symbol) for symbol in "KqRbNp"]


@pytest.mark.parametrize(
    ("name", "pieces", "widths"),
    [
        ("reference", EACH_KIND, [26, 25, 24, 23, 22, 21]),
        ("staunton", "base_mm = 24", [24] * 6),
        ("staunton", "bases_mm = { pawn = 20 }", [26, 25, 22, 22, 22, 20]),
        ("staunton", "lag_mm = 1", [26, 25, 22, 22, 22, 19]),
    ],
)
def test_the_widths_given_replace_those_inherited(name, pieces, widths):
    profile = extending(name, pieces)
    assert widths_mm(profile) == widths
    assert parse_profile(write_profile(profile), "written") == profile


@pytest.mark.parametrize(
    ("name", "pieces", "cause"),
    [
        ("reference", f"base_mm = 26\n{EACH_KIND}", "give either base_mm .* or bases_mm"),
        ("reference", "bases_mm = { king = 26 }", "queen is missing.*each of king, queen"),
        ("club", "bases_mm = 38", "bases_mm is 38, but it should be a table"),
        ("club", "base_mm = { king = 38 }", "one number.*each kind is bases_mm"),
        ("club", "bases_mm = { kings = 38 }", "did you mean king"),
        ("club", "bases_mm = { king = 380 }", "bases_mm.king is 380, but it should be less"),
        ("club", "bases_mm = { pawn = 2.8 }", "bases_mm.pawn is 2.8, but it should be greater"),
        ("club", "bases_mm = { king = 42 }", "42 mm wide cannot get out.*each of pieces.bases_mm"),
        ("club", "bases_mm = { pawn = 38 }", "38 mm wide cannot get out"),
        ("club", "base_mm = 38", "38 mm wide cannot get out.*57 mm squares.*give pieces.bases_mm"),
    ],
)
def test_widths_that_cannot_be_used_are_refused_with_the_cause(name, pieces, cause):
    with pytest.raises(ProfileError, match=cause):
        extending(name, pieces)


def test_a_profile_with_no_widths_is_refused():
    text = write_profile(load_profile("reference")).replace("base_mm = 26.0", "")
    with pytest.raises(ProfileError, match=r"give either base_mm .* or bases_mm"):
        parse_profile(text, "mine.toml")


def test_a_real_piece_may_be_narrower_than_the_widest_or_a_little_off_its_own_width():
    assert load_profile("reference").pieces.width_range_mm("p") == (18.2, 26)
    assert load_profile("club").pieces.width_range_mm("p") == (27, 29)


@pytest.mark.parametrize("name", ["staunton", "club"])
def test_widths_that_are_measured_a_millimetre_out_are_accepted_and_move_no_slot(name):
    stated = load_profile(name)
    for errors_mm in product((-1, 1), repeat=3):
        tables = stated.model_dump()
        bases = tables["pieces"]["bases_mm"]
        for kind, error_mm in zip(bases, errors_mm + errors_mm[-1:] * 3, strict=True):
            bases[kind] += error_mm
        assert Machine(checked_profile(tables, name)).slots == Machine.of(stated).slots


@pytest.mark.parametrize(
    ("name", "count", "first", "last"),
    [
        ("reference", 33, (520, 10), (490, 520)),
        ("large", 46, (572, 32), (460, 508)),
        ("compact", 33, (395, 4), (372, 395)),
    ],
)
def test_the_slots_that_stored_layouts_refer_to_stay_where_they_are(name, count, first, last):
    slots = Machine.of(load_profile(name)).slots
    assert (len(slots), slots[0], slots[-1]) == (count, first, last)


def test_the_spare_queens_of_staunton_stand_where_those_of_reference_do():
    staunton, reference = (Machine.of(load_profile(name)) for name in ("staunton", "reference"))
    assert starting_layout(staunton) == starting_layout(reference)
