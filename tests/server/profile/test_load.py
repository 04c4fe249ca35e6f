import pytest

from chessbot.profile import Machine, ProfileError, builtin_names, load_profile

CUSTOM = '# Größe in mm\nextends = "reference"\n\n[pieces]\nbase_mm = 24\n'


@pytest.mark.parametrize("name", [name for name in builtin_names() if load_profile(name).board])
def test_each_built_in_board_has_room_for_all_but_the_kings_or_no_storage(name):
    slots = len(Machine.of(load_profile(name)).slots)
    assert slots == 0 if name.startswith("corexy") else slots >= 32


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_file_is_read_however_it_was_saved(tmp_path, encoding, line_end):
    path = tmp_path / "mine.toml"
    path.write_bytes(CUSTOM.replace("\n", line_end).encode(encoding))
    pieces = load_profile(path).pieces
    assert (pieces.base_mm, pieces.tow_speed_mm_s) == (24, 120)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[pieces]\nbase = 3", "pieces.base is not a key.*did you mean base_mm"),
        ("base_mm = 24", "check the \\[heading\\] above it"),
        ("[motors]\ninvert_dir = true", "write \\[\\[motors\\]\\] above each"),
        ("[[motors]]\ninvert_dir = true", "motors.1.step_pin is missing.*give the whole"),
        ("[board]\na1_mm = 40", "should be a list"),
        ("[board]\na1_mm = [4, 4, 4]", "it should have at most 2 items, not 3"),
        ("[drawing]\nboundary_mm = [[10, 10], [20, 20], [30, 30]]", "is a line"),
        ("[magnet]\nmax_on_s = 15", "on for 22 s while the robot homes"),
        ("[magnet]\npin = 1", "GPIO1 belongs to the USB console"),
        ("[pieces]\nbase_mm = -1", "pieces.base_mm is -1, but it should be greater"),
        ("[pieces]\nbase_mm = nan", "pieces.base_mm is nan"),
        ('[pieces]\nbase_mm = "26 mm"', "should be a valid number"),
        ("[pieces]\nbase_mm = 45", "cannot get out from among their neighbours.*at most 39.4"),
        ("[pieces]\nbase_mm = 32", "storage slots are within reach"),
        ("[board]\nstorage_rows_mm = [480]", "storage rows"),
        ("[mechanism]\ntravel_mm = [400, 530]", "h1 at \\(460, 40\\) is out of"),
        ("[magnet]\npin = 35", "GPIO35 can only be an input"),
        ("[magnet]\npin = 33", "GPIO33 is given to two parts, magnet.pin and motors.1.step_pin"),
        ("[held_pins]\nhigh = [4]", "GPIO4 is given to two parts"),
        ("[board]\nstorage_rows_mm = [520000]", "storage_rows_mm.1 is 520000(?!.*at least 1 item)"),
        ("[mechanism]\ntravel_mm = [1, 1]", "no room to move"),
        ('[sensor]\nkind = "matrix"\naddress_pins = [16]', "tell 8 switches apart.*Add to"),
        (
            '[sensor]\nkind = "matrix"\nselect_pins = [34, 22, 23, 27]',
            "GPIO34 can only be an input",
        ),
        ('[storage]\nsides = ["left"]', r"on the left side does not fit, by \d"),
        ('[storage]\noverflow = "bin"', "a bin needs bin_mm"),
        ('[storage]\noverflow = "bin"\nbin_mm = [540, 99]', "out of the magnet's reach, by 1"),
        ('[storage]\noverflow = "bin"\nbin_mm = [100, 100]', "is on b2"),
        ("[magnet]\npull_mm = 30", "pull neighbours along"),
        ("[pieces\n", "not TOML.*line 2"),
        pytest.param("a = " + "9" * 5000, "far too long", id="digits"),
        pytest.param("board.square_mm = 0x" + "f" * 5000, "far too long", id="hex digits"),
        pytest.param("a = " + "[" * 50_000, "far too long", id="nesting"),
    ],
)
def test_a_bad_profile_is_refused_in_one_line_with_the_cause(tmp_path, text, cause):
    path = tmp_path / "bad.toml"
    path.write_text(f'extends = "reference"\n{text}')
    with pytest.raises(ProfileError, match=cause) as refusal:
        load_profile(path)
    assert "\n" not in str(refusal.value)


def test_an_unknown_name_lists_the_known_ones():
    with pytest.raises(ProfileError, match=r"one of .*reference"):
        load_profile("refrence")
