import math

import pytest

from chessbot.design.reach import resolution_mm, survey
from chessbot.profile import Machine, builtin_names, load_draft


@pytest.fixture(autouse=True)
def _coarse(monkeypatch):
    monkeypatch.setattr("chessbot.design.reach._AREA_SAMPLES", 15)


def draft(tmp_path, text):
    (path := tmp_path / "mine.toml").write_text(text)
    return Machine(load_draft(str(path)))


@pytest.mark.parametrize("name", builtin_names())
def test_every_built_in_machine_reaches_all_that_it_must(name):
    machine = Machine(load_draft(name))
    found = survey(machine)
    assert not found.missed
    assert [slot.point for slot in found.slots] == machine.slots


@pytest.mark.parametrize(
    ("name", "point", "expected_mm"),
    [
        ("reference", (100, 200), 0.1),
        ("scara", (265, -160 + 390 * math.sqrt(2)), math.sqrt(2) * 390 * math.tau / 25_600),
    ],
)
def test_resolution_where_geometry_gives_it(name, point, expected_mm):
    kinematics = Machine(load_draft(name)).moves.kinematics
    assert resolution_mm(kinematics, point) == pytest.approx(expected_mm)


def test_a_short_gantry_misses_the_far_squares_and_the_slots(tmp_path):
    found = survey(draft(tmp_path, 'extends = "reference"\nmechanism.travel_mm = [450, 530]'))
    assert [each.name for each in found.squares if each.obstacle] == [f"h{n}" for n in range(1, 9)]
    assert all(slot.obstacle for slot in found.slots if slot.point[0] > 450)
    assert any(slot.obstacle for slot in found.slots)


def test_a_hole_inside_a_boundary_is_found(tmp_path):
    found = survey(draft(tmp_path, 'extends = "sand-table"\nmechanism.upper_mm = 110'))
    assert found.missed
    assert all(math.dist(place.point, (191, 191)) <= 16 for place in found.missed)


def test_few_slots_are_enough_if_pieces_may_leave_the_table(tmp_path):
    machine = draft(
        tmp_path,
        'extends = "reference"\nstorage.overflow = "hand"\nmechanism.travel_mm = [530, 500]',
    )
    found = survey(machine)
    assert 0 < len(found.slots) < 32
    assert [slot.point for slot in found.slots] == machine.slots
    assert not found.missed


def test_slots_give_way_to_a_bin_in_their_row(tmp_path):
    text = 'extends = "reference"\n[storage]\noverflow = "bin"\nbin_mm = [520, 265]'
    found = survey(draft(tmp_path, text))
    assert len(found.slots) == 31
    assert not found.missed


@pytest.mark.parametrize(
    ("change", "cause"),
    [("storage.bin_mm = [1, 135]", "outside the travel"), ("pieces.lag_mm = 1", "lag_mm")],
)
def test_a_bin_out_of_reach_is_missed(tmp_path, change, cause):
    found = survey(draft(tmp_path, f'extends = "corexy-reed"\n{change}'))
    assert found.bin in found.missed
    assert cause in found.bin.obstacle
