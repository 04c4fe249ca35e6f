import math
import re
from itertools import pairwise

import pytest
from shapely import LineString

from chessbot.design.belts import RADIUS_MM, belts
from chessbot.design.frame import Frame
from chessbot.design.plans import study_gantry
from chessbot.profile import Machine, load_draft

GANTRIES = pytest.mark.parametrize("name", ["reference", "corexy-reed", "cartesian"])


def frame_of(name, **changes):
    return Frame(load_draft(name).mechanism.model_copy(update=changes))


def drawn_mm(points):
    return sum(math.dist(*pair) for pair in pairwise(points))


def turned_mm(frame, carriage):
    """By motor: how much belt has passed it anticlockwise, measured along the drawn path."""
    passed = {}
    for belt in belts(frame, carriage):
        points = belt.points()
        for pulley in (each for each in belt.pulleys if each.motor):
            arrival = next(
                index
                for index, point in enumerate(points)
                if math.isclose(math.dist(point, pulley.at), RADIUS_MM)
            )
            passed[pulley.motor] = -pulley.wrap * drawn_mm(points[: arrival + 1])
    return passed


@GANTRIES
def test_a_belt_is_as_long_wherever_the_carriage_is(name):
    frame = frame_of(name)
    lengths = [belt.length_mm for belt in belts(frame, frame.stroke.centre)]
    for carriage in [*frame.stroke.corners, (17, 203)]:
        paths = belts(frame, carriage)
        assert [belt.length_mm for belt in paths] == pytest.approx(lengths, abs=1e-6)
        assert [drawn_mm(belt.points()) for belt in paths] == pytest.approx(lengths, abs=0.5)
        assert all(LineString(belt.points()).is_simple for belt in paths)


@GANTRIES
@pytest.mark.parametrize("move", [(100, 0), (0, 100), (31, 170)])
def test_the_path_turns_the_motors_as_the_firmware_does(name, move):
    frame, kinematics = frame_of(name), Machine(load_draft(name)).moves.kinematics
    before, after = turned_mm(frame, (0, 0)), turned_mm(frame, move)
    pulses = [(after[motor] - before[motor]) / frame.gantry.step_mm for motor in (1, 2)]
    assert pulses == pytest.approx(kinematics.steps(*move), abs=1e-6)


@GANTRIES
def test_the_printed_formula_holds_for_other_parts(name):
    gantry = frame_of(name).gantry
    own = Frame(gantry, carriage_mm=45, block_mm=82, axle_mm=41, clamp_mm=12)
    sizes = {"W": own.axles.width, "D": own.axles.depth, "C": 45, "B": 82, "E": 12, "": 1}
    lines = [line for line in study_gantry(name, gantry).lines if line.startswith("Belt")]
    for line, belt in zip(lines, belts(own, (50, 50)), strict=True):
        terms = re.findall(r"([+-]) (\d*)([A-Z]?)", "+" + re.split("[:=]", line)[1])
        total = sum(int(sign + (count or "1")) * sizes[letter] for sign, count, letter in terms)
        assert total == pytest.approx(belt.length_mm + 2 * 12, abs=0.5)


@pytest.mark.parametrize(
    ("home", "stroke"),
    [
        ("a1", (-3, -3, 290, 270)),
        ("a8", (-3, 0, 290, 273)),
        ("h1", (0, -3, 293, 270)),
        ("h8", (0, 0, 293, 273)),
    ],
)
def test_the_overtravel_is_behind_the_switches(home, stroke):
    assert frame_of("corexy-reed", home=home).stroke == stroke
