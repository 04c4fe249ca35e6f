"""What a builder would measure on the files themselves."""

import math
import re
import zlib
from xml.etree import ElementTree

import matplotlib
import numpy as np
import pytest

from chessbot.design.glass import least_glass
from chessbot.design.reach import survey
from chessbot.design.template.board import board_template
from chessbot.design.template.marks import Text
from chessbot.design.template.pdf import pdf
from chessbot.design.template.sheets import tiles, whole
from chessbot.design.template.svg import svg
from chessbot.profile import Machine, load_draft

TURNED = 'extends = "reference"\nboard.rotation_deg = -2'


@pytest.fixture(autouse=True)
def _coarse(monkeypatch):
    monkeypatch.setattr("chessbot.design.reach._AREA_SAMPLES", 3)


@pytest.fixture
def draft(tmp_path):
    def load(text):
        (path := tmp_path / "mine.toml").write_text(text if "=" in text else f'extends = "{text}"')
        return Machine(load_draft(str(path)))

    return load


def template_of(machine, name="mine"):
    return board_template(name, machine, least_glass(machine, survey(machine)), {}, True)


class Drawing:
    """An SVG, read back into board millimetres."""

    def __init__(self, template):
        self.root = ElementTree.fromstring(svg(template.title, whole(template)))
        self.lines = [
            np.array(each.get("points").split(), float).reshape(-1, 2) * (1, -1)
            for each in self.root.findall(".//{*}polyline")
        ]
        self.rings = {
            (float(each.get("cx")), -float(each.get("cy"))): 2 * float(each.get("r"))
            for each in self.root.findall(".//{*}circle")
        }
        self.texts = {
            each.text: (float(each.get("x")), -float(each.get("y")))
            for each in self.root.findall(".//{*}text")
        }


def pages_of(document):
    """The straight lines on each page of a PDF, in millimetres."""
    streams = re.findall(rb"stream\n(x.*?)\nendstream", document, re.DOTALL)
    contents = [zlib.decompressobj().decompress(each).decode("latin-1") for each in streams]
    number = r"-?[\d.]+"
    return [
        [
            np.array(re.findall(number, line), float).reshape(-1, 2) * 25.4 / 72
            for line in re.findall(rf"{number}\s{number}\sm(?:\s+{number}\s{number}\sl)+", content)
        ]
        for content in contents
        if re.search(r"\sre\s+W\s+n\s", content)
    ]


def middles(lines, points, size):
    """Of the lines that have so many points and span this width and depth."""
    return [
        (line.min(axis=0) + line.max(axis=0)) / 2
        for line in lines
        if len(line) == points and abs(np.ptp(line, axis=0) - size).max() < 0.011
    ]


def worst_miss_mm(wanted, found):
    return max(min(math.dist(point, each) for each in found) for point in wanted)


@pytest.mark.parametrize("profile", [TURNED, "corexy-reed", "cartesian", "delta"])
def test_the_svg_is_at_full_size(draft, profile):
    machine = draft(profile)
    drawing = Drawing(template_of(machine))
    left, top, width, height = map(float, drawing.root.get("viewBox").split())
    size = drawing.root.get("width"), drawing.root.get("height")
    assert size == (f"{width:g}mm", f"{height:g}mm")
    points = np.vstack(drawing.lines) * (1, -1) - (left, top)
    assert ((points > 0) & (points < (width, height))).all()
    assert middles(drawing.lines, 2, (100, 0))
    assert middles(drawing.lines, 2, (0, 100))
    assert middles(drawing.lines, 5, machine.profile.mechanism.travel_mm)
    centres = middles(drawing.lines, 2, (4, 0))
    assert worst_miss_mm(machine.squares + machine.slots, centres) < 0.01
    corners = [machine.point_at(file, rank) for file in (-0.5, 7.5) for rank in (-0.5, 7.5)]
    assert worst_miss_mm(corners, np.vstack(drawing.lines)) < 0.01
    for name in ("a1", "h1", "c7"):
        assert machine.square_name(drawing.texts[name]) == name
    for index, slot in enumerate(machine.slots):
        assert math.dist(drawing.texts[str(index + 1)], slot) < drawing.rings[slot] / 2


@pytest.mark.parametrize(
    ("profile", "paper", "paper_mm"),
    [(TURNED, "A4", (210, 297)), ("corexy-servo", "Letter", (215.9, 279.4))],
    ids=["A4", "Letter"],
)
def test_pages_joined_by_their_diamonds_make_the_board(draft, profile, paper, paper_mm):
    machine = draft(profile)
    with matplotlib.rc_context({"savefig.bbox": "tight"}):
        document = pdf("mine", tiles(template_of(machine), paper))
    pages = pages_of(document)
    boxes = re.findall(rb"/MediaBox \[ 0 0 (\S+) (\S+) \]", document)
    assert len(boxes) == len(pages) > 1
    (size,) = {tuple(float(side) * 25.4 / 72 for side in box) for box in boxes}
    assert sorted(size) == pytest.approx(paper_mm)

    def diamond(page, axis, sign):
        """One on the seam that is furthest this way."""
        found = middles([line for line in page if (line[0] != line[1]).all()], 5, (8, 8))
        return max(found, key=lambda at: (round(sign * at[axis], 1), at[1 - axis]))

    def has_seam_on_the_left(page):
        return diamond(page, 0, -1)[0] < 25

    centres, places, row_start = [], [np.zeros(2)], 0
    for number, page in enumerate(pages):
        for bar in ((100, 0), (0, 100)):
            (middle,) = middles(page, 2, bar)
            assert min(middle - np.divide(bar, 2)) >= 10
        if has_seam_on_the_left(page):
            places.append(places[-1] + diamond(pages[number - 1], 0, 1) - diamond(page, 0, -1))
        elif number:
            above = places[row_start] + diamond(pages[row_start], 1, -1)
            places.append(above - diamond(page, 1, 1))
            row_start = number
        centres += [places[-1] + at for at in middles(page, 2, (4, 0))]
    wanted = np.array(machine.squares + machine.slots)
    centres += wanted.min(axis=0) - np.min(centres, axis=0)
    assert worst_miss_mm(wanted, centres) < 0.02
    assert worst_miss_mm(centres, wanted) < 0.02


@pytest.mark.parametrize("paper", ["A4", "Letter"])
def test_the_pages_show_everything_and_say_which_they_are(draft, paper):
    template = template_of(draft("cartesian"))
    sheets = tiles(template, paper)
    for x, y in template.box.corners:
        windows = [sheet.window for sheet in sheets]
        assert any(each.left <= x <= each.right and each.near <= y <= each.far for each in windows)
    notes = [
        " ".join(mark.words for mark in sheet.outside if isinstance(mark, Text)) for sheet in sheets
    ]
    assert all("Print at 100%" in note for note in notes)
    assert len({re.search(r"row \d of \d, column \d", note)[0] for note in notes}) == len(sheets)


@pytest.mark.parametrize(
    ("profile", "ring_mm", "advice"),
    [
        ("reference", None, "paper cannot stay"),
        ("corexy-reed", 18, "within 2 mm"),
        ("cartesian", 30, "within 2 mm"),
    ],
)
def test_squares_have_rings_unless_a_sensor_measures(draft, profile, ring_mm, advice):
    machine = draft(profile)
    drawing = Drawing(template_of(machine))
    assert {drawing.rings.get(centre) for centre in machine.squares} == {ring_mm}
    assert advice in " ".join(drawing.texts)


def test_the_bin_the_origin_and_home_are_marked(draft):
    drawing = Drawing(template_of(draft("corexy-reed")))
    assert drawing.rings[3, 135.25] == 18 + 2 * 5
    assert {(0, 0), (0, 270)} <= drawing.rings.keys()
    assert drawing.texts["origin (0, 0)"][1] < 0
    assert [y > 270 for words, (_, y) in drawing.texts.items() if "home" in words] == [True]


def test_a_name_stays_text(draft):
    template = template_of(draft("corexy-reed"), "<g>&$\\no$)\x01")
    assert "<g>&$\\no$)?" in Drawing(template).texts
    assert rb"/Title (<g>&$\\no$\)?)" in pdf(template.title, tiles(template, "A4")[:1])


@pytest.mark.parametrize(
    ("profile", "glass"),
    [
        ("reference", (-11, -11, 546, 541)),  # 13 mm of base, and on the right the sensor
        ("corexy-reed", (-7, -15, 306, 286)),  # the squares reach beyond the travel
    ],
)
def test_the_glass_covers_bases_squares_and_the_sensor(draft, profile, glass):
    machine = draft(profile)
    assert least_glass(machine, survey(machine)) == glass
