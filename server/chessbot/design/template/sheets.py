"""Lays a template on one sheet of its own size, or on overlapping sheets of a printer's paper."""

import math
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from chessbot.design.box import Box
from chessbot.design.template.marks import (
    BOLD,
    DOTTED,
    PLAIN,
    THIN,
    Line,
    Mark,
    Template,
    Text,
    outline,
)
from chessbot.profile import Point

PAPERS_MM = {"A4": (210.0, 297.0), "Letter": (215.9, 279.4)}

_MARGIN_MM = 10  # left blank for the printer
_OVERLAP_MM = 10
_BAR_MM = 100
_BESIDE_MM, _BELOW_MM = 6, 25  # of the window, for the bars and the notes
_NOTES_MM, _LEADING_MM = 2.5, 3.6
_MAP_MM = 16
_DIAMOND_MM = 4
_HOW_TO_PRINT = f'Print at 100%, not "fit to page". Both bars must measure {_BAR_MM} mm.'


class Sheet(NamedTuple):
    """All in board millimetres, so the paper lies where it would on the machine."""

    paper: Box
    window: Box
    inside: list[Mark]  # cut off at the window's edge
    outside: list[Mark]


class _Tile(NamedTuple):
    column: int  # from the left
    row: int  # from the far side, as pages are read
    columns: int
    rows: int


def whole(template: Template) -> Sheet:
    window = template.box
    notes = [template.title, _HOW_TO_PRINT, template.key, template.advice]
    return Sheet(_paper(window), window, template.marks, [*_bars(window), *_notes(window, notes)])


def tiles(template: Template, paper: str) -> list[Sheet]:
    """Upright, unless the paper on its side takes fewer pages."""
    windows = (
        (width - 2 * _MARGIN_MM - _BESIDE_MM, depth - 2 * _MARGIN_MM - _BELOW_MM)
        for width, depth in (PAPERS_MM[paper], PAPERS_MM[paper][::-1])
    )
    size = min(windows, key=lambda size: math.prod(_counts(template.box, size)))
    columns, rows = _counts(template.box, size)
    return [
        _sheet(template, paper, size, _Tile(column, row, columns, rows))
        for row, column in product(range(rows), range(columns))
    ]


def _counts(box: Box, window_mm: Point) -> tuple[int, int]:
    columns, rows = (
        math.ceil((needed - _OVERLAP_MM) / (shown - _OVERLAP_MM))
        for needed, shown in zip((box.width, box.depth), window_mm, strict=True)
    )
    return columns, rows


def _sheet(template: Template, paper: str, window_mm: Point, tile: _Tile) -> Sheet:
    (x, y), (width, depth) = template.box.centre, window_mm
    x += (tile.column - (tile.columns - 1) / 2) * (width - _OVERLAP_MM)
    y -= (tile.row - (tile.rows - 1) / 2) * (depth - _OVERLAP_MM)
    window = Box(x, y, x, y).grown(width / 2, depth / 2)
    place = f"row {tile.row + 1} of {tile.rows}, column {tile.column + 1} of {tile.columns}"
    notes = [
        f"{template.title}: {place}, on {paper}",
        _HOW_TO_PRINT,
        "Cut along the dotted lines at the left and the bottom. Lay it on its neighbours so that "
        "the diamonds match.",
        template.key,
        template.advice,
    ]
    inside = [mark for mark in template.marks if mark.box.meets(window)]
    outside = [*_bars(window), *_notes(window, notes), *_map(window, tile)]
    return Sheet(_paper(window), window, [*inside, *_seams(window, tile)], outside)


def _paper(window: Box) -> Box:
    used = window._replace(left=window.left - _BESIDE_MM, near=window.near - _BELOW_MM)
    return used.grown(_MARGIN_MM, _MARGIN_MM)


def _seams(window: Box, tile: _Tile) -> Iterator[Mark]:
    """Along the middle of each overlap, so that the neighbour has the same marks there."""
    left, near, right, far = window.grown(-_OVERLAP_MM / 2, -_OVERLAP_MM / 2)
    seams = (
        (tile.column > 0, (left, window.near), (left, window.far)),
        (tile.column < tile.columns - 1, (right, window.near), (right, window.far)),
        (tile.row > 0, (window.left, far), (window.right, far)),
        (tile.row < tile.rows - 1, (window.left, near), (window.right, near)),
    )
    for has_neighbour, start, end in seams:
        if has_neighbour:
            yield Line([start, end], DOTTED)
            for share in (0.12, 0.88):
                x, y = (
                    first + share * (last - first) for first, last in zip(start, end, strict=True)
                )
                yield _diamond(x, y)


def _diamond(x: float, y: float) -> Line:
    arm = _DIAMOND_MM
    return outline([(x - arm, y), (x, y - arm), (x + arm, y), (x, y + arm)], PLAIN)


def _bars(window: Box) -> Iterator[Mark]:
    """One each way, since a printer's feed can stretch a page in one direction alone."""
    left, near = window.left, window.near
    x, y, words = left - 3, near - 4, f"{_BAR_MM} mm"
    yield Line([(left, y), (left + _BAR_MM, y)], BOLD)
    yield Line([(x, near), (x, near + _BAR_MM)], BOLD)
    for along in range(0, _BAR_MM + 1, 10):
        tick = 1.2 if along % 50 else 2.4
        yield Line([(left + along, y), (left + along, y + tick)], PLAIN)
        yield Line([(x, near + along), (x - tick, near + along)], PLAIN)
    yield Text((left + _BAR_MM + 2, y), words, _NOTES_MM, "left")
    yield Text((x, near + _BAR_MM + 2), words, _NOTES_MM, "left", 90)


def _notes(window: Box, notes: list[str]) -> Iterator[Mark]:
    baseline = window.near - _BELOW_MM + 1
    for count, note in enumerate(reversed(notes)):
        yield Text((window.left, baseline + count * _LEADING_MM), note, _NOTES_MM, "left")


def _map(window: Box, tile: _Tile) -> Iterator[Mark]:
    """Which of the sheets this is."""
    side = _MAP_MM / max(tile.columns, tile.rows)
    for column, row in product(range(tile.columns), range(tile.rows)):
        left = window.right - 1 - (tile.columns - column) * side
        far = window.near - 4 - row * side
        corners = Box(left, far - side, left + side, far).corners
        yield outline(corners, THIN)
        if (column, row) == (tile.column, tile.row):
            yield from (Line(corners[first::2], BOLD) for first in (0, 1))
