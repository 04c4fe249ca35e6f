"""Writes sheets as the pages of a PDF, at their true size."""

import io
from collections import defaultdict
from collections.abc import Iterator

from matplotlib import style, text
from matplotlib.artist import Artist
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox

from chessbot.design.template.marks import Line, Mark, Pen, Ring, Text
from chessbot.design.template.sheets import Sheet

_INCH_MM, _INCH_PT = 25.4, 72
_MM_PT = _INCH_PT / _INCH_MM
_SETTINGS = {"pdf.fonttype": 42, "path.simplify": False, "lines.scale_dashes": False}


def pdf(title: str, sheets: list[Sheet]) -> bytes:
    document = io.BytesIO()
    # From the defaults, since a user's matplotlibrc could crop the pages.
    with (
        style.context(["default", _SETTINGS]),
        PdfPages(document, metadata={"Title": title, "CreationDate": None}) as pages,
    ):
        for sheet in sheets:
            pages.savefig(_page(sheet))
    return document.getvalue()


def _page(sheet: Sheet) -> Figure:
    paper = sheet.paper
    page = Figure((paper.width / _INCH_MM, paper.depth / _INCH_MM), dpi=_INCH_PT, frameon=False)
    to_points = Affine2D().translate(-paper.left, -paper.near).scale(_MM_PT)
    for marks, within in ((sheet.inside, sheet.window), (sheet.outside, paper)):
        clip = Bbox.from_extents(*within).transformed(to_points)
        for artist in _artists(marks):
            artist.set_transform(to_points)
            artist.set_clip_box(clip)
            page.add_artist(artist)
    return page


def _artists(marks: list[Mark]) -> Iterator[Artist]:
    """All that one pen draws is one path, which is much quicker."""
    paths: dict[Pen, list[Path]] = defaultdict(list)
    for mark in marks:
        match mark:
            case Line(points, pen):
                paths[pen].append(Path(points))
            case Ring(centre, diameter_mm, pen):
                paths[pen].append(Path.circle(centre, diameter_mm / 2))
            case Text((x, y), words, size_mm, align, rotation_deg):
                yield text.Text(
                    x,
                    y,
                    words,
                    size=size_mm * _MM_PT,
                    horizontalalignment=align,
                    rotation=rotation_deg,
                    rotation_mode="anchor",
                    parse_math=False,
                )
    for pen, parts in paths.items():
        dashes = [mm * _MM_PT for mm in pen.dashes_mm]
        yield PathPatch(
            Path.make_compound_path(*parts),
            fill=False,
            edgecolor=pen.colour,
            linewidth=pen.width_mm * _MM_PT,
            linestyle=(0, dashes) if dashes else "solid",
        )
