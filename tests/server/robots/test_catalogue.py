from pathlib import Path

from chessbot.robots.catalogue import FAULTS
from chessbot_firmware import faults


def test_every_code_of_the_firmware_is_explained():
    codes = {code for name, code in vars(faults).items() if name.isupper()}
    assert "piece_missing" in codes
    assert codes - {faults.STOP_ORDERED} <= FAULTS.keys()


def test_the_manual_has_the_same_table():
    manual = (Path(__file__).parents[3] / "docs/faults.md").read_text()
    assert [line for line in manual.splitlines() if line.startswith("| `")] == [
        f"| `{code}` | {cause} | {remedy} |".format(
            piece="PIECE",
            place="on SQUARE",
            spot="on the centre of SQUARE",
            latest="THE LAST MOVED",
        )
        for code, (cause, remedy) in FAULTS.items()
    ]
