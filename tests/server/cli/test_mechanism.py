import subprocess
import sys
from xml.etree import ElementTree

import pytest
from matplotlib.image import imread
from typer.testing import CliRunner

from chessbot.cli.main import app
from chessbot.errors import CommandError


@pytest.fixture(autouse=True)
def _coarse(monkeypatch):
    monkeypatch.setattr("chessbot.design.reach._AREA_SAMPLES", 15)
    monkeypatch.setattr("chessbot.design.plots.reach._REACH_SAMPLES", 31)
    monkeypatch.setattr("chessbot.design.plots.reach._RESOLUTION_SAMPLES", 15)


def run(folder, *arguments):
    return CliRunner().invoke(app, ["mechanism", *map(str, arguments), "--out", str(folder)])


def plots(folder, result):
    paths = sorted(folder.glob("*.png"))
    for path in paths:
        assert f"Wrote {path}" in result.output
        assert imread(path).std() > 0.05
    return [path.name for path in paths]


def template_texts(path):
    """With the y of each on the board."""
    texts = ElementTree.parse(path).findall(".//{*}text")
    return {text.text: -float(text.get("y")) for text in texts}


def test_a_delta_with_weak_motors(tmp_path):
    result = run(tmp_path / "new", "delta", "--motor-torque", 0.1)
    assert result.exit_code == 0
    assert "Squares: 64 of 64" in result.output
    assert "standing" in result.output
    assert result.output.count("OVER THE RATING") == 4
    assert plots(tmp_path / "new", result) == [
        f"delta-{subject}.png" for subject in ("motors", "reach", "workspace")
    ]
    assert "Glass: at least" in result.output
    assert "Rails" not in result.output
    texts = template_texts(tmp_path / "new" / "delta-template.svg")
    assert texts["white queen"] < 40 < texts["2"]
    assert texts["black queen"] < 460 < texts["16"]


def test_an_arm_too_short_is_plotted_and_then_refused(tmp_path):
    (path := tmp_path / "$short$.toml").write_text('extends = "scara"\nmechanism.lower_mm = 250')
    result = run(tmp_path, path)
    assert isinstance(result.exception, CommandError)
    assert "does not fit" in str(result.exception)
    assert "Beyond the reach of the links: a8, b8, h8" in result.output
    assert plots(tmp_path, result) == ["$short$-reach.png"]
    assert "CANNOT WORK" in (tmp_path / "$short$-template.svg").read_text()


def test_a_gantry_with_a_bin_gets_all_its_plans(tmp_path):
    result = run(tmp_path, "corexy-reed")
    assert result.exit_code == 0
    for line in (
        "Storage slots: none.",
        "goes to the bin at (3, 135), which is within reach.",
        "Rails: one of 293 + C = 353 mm for x, and two of 273 + B = 333 mm for y.",
        "Belt 2: 2W + 2D - C + 2E - 4 = 1608 mm.",
        "Glass: at least 313 x 301 mm",
        "4 of A4 or 4 of Letter",
    ):
        assert line in result.output
    assert plots(tmp_path, result) == ["corexy-reed-belts.png", "corexy-reed-reach.png"]
    assert "CANNOT WORK" not in (tmp_path / "corexy-reed-template.svg").read_text()
    for paper in ("a4", "letter"):
        assert (tmp_path / f"corexy-reed-template-{paper}.pdf").read_bytes().startswith(b"%PDF")


def test_a_machine_that_only_draws_has_no_template(tmp_path):
    result = run(tmp_path, "pen-arm")
    assert result.exit_code == 0
    assert [path.name for path in tmp_path.iterdir()] == ["pen-arm-reach.png"]


def test_the_four_bar(tmp_path):
    result = run(tmp_path, "four-bar", "--seconds", 0.5)
    assert result.exit_code == 0
    assert "from -146.73° to 146.73°" in result.output
    assert plots(tmp_path, result) == ["four-bar-dynamics.png"]


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ("polar", "cannot be read"),
        ("scara --radius 100", "--radius does not apply to scara"),
        ("four-bar --hanging", "does not apply to four-bar"),
        ("delta --masses 1 nan 1", "--masses cannot be nan"),
        ("delta --seconds 0", "--seconds cannot be 0"),
        ("four-bar --links 900 100 100 100", "cannot form a loop"),
        ("four-bar --crank 150", "between -146.73° and 146.73°"),
        ("four-bar --point 1060 600", "(1060, 600) is beyond"),
        ("four-bar --point 200 100", "off the rocker's arc"),
        ("four-bar --point 200 100 --crank 5", "Give one of them"),
    ],
)
def test_bad_input_is_named(tmp_path, arguments, named):
    error = run(tmp_path, *arguments.split()).exception
    assert isinstance(error, CommandError)
    assert named in str(error)
    assert not list(tmp_path.iterdir())


def test_serving_loads_none_of_it():
    program = "import sys, chessbot.cli.main, chessbot.app.hosting, chessbot.api.application; "
    program += "print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert {"uvicorn", "chessbot.robots.scheduler"} <= set(loaded)
    assert not {"matplotlib", "shapely", "chessbot.design"} & set(loaded)
