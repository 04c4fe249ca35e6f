import subprocess
import sys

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


def test_a_delta_with_weak_motors(tmp_path):
    result = run(tmp_path / "new", "delta", "--motor-torque", 0.1)
    assert result.exit_code == 0
    assert "Squares: 64 of 64" in result.output
    assert "standing" in result.output
    assert result.output.count("OVER THE RATING") == 4
    assert plots(tmp_path / "new", result) == [
        f"delta-{subject}.png" for subject in ("motors", "reach", "workspace")
    ]


def test_an_arm_too_short_is_plotted_and_then_refused(tmp_path):
    (path := tmp_path / "$short$.toml").write_text('extends = "scara"\nmechanism.lower_mm = 250')
    result = run(tmp_path, path)
    assert isinstance(result.exception, CommandError)
    assert "does not fit" in str(result.exception)
    assert "Beyond the reach of the links: a8, b8, h8" in result.output
    assert plots(tmp_path, result) == ["$short$-reach.png"]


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
