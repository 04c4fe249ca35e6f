"""A gantry from above: its belts, pulleys and rails, with the carriage in the middle."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from chessbot.design.belts import RADIUS_MM, Belt
from chessbot.design.box import Box
from chessbot.design.frame import Frame, home_corner
from chessbot.design.plots import ALARM, DASHES, FAINT, INK, SERIES, label, legend, sheet
from chessbot.profile import Point

_RAIL = "#aab4be"


def belts_figure(name: str, frame: Frame, belts: list[Belt]) -> Figure:
    figure, (panel,) = sheet(f"{name}: belts and rails", 1, 1, 9.5)
    figure.set_figwidth(9.5)
    allowances = (
        f"C = {frame.carriage_mm:g}, B = {frame.block_mm:g}, A = {frame.axle_mm:g} "
        f"and E = {frame.clamp_mm:g} mm"
    )
    label(panel, f"From above, with the allowances {allowances}", "x, mm", "y, mm")
    _frame(panel, frame, min(belt.start[0] for belt in belts))
    for belt, colour, dashes in zip(belts, SERIES, DASHES, strict=False):
        cut = f"{belt.name}, {belt.length_mm + 2 * frame.clamp_mm:.0f} mm"
        panel.plot(*np.transpose(belt.points()), dashes, color=colour, linewidth=1.6, label=cut)
        panel.plot(*np.transpose([belt.start, belt.end]), "s", color=INK, ms=4, label="clamp")
        for pulley in belt.pulleys:
            fill = INK if pulley.motor else "white"
            panel.add_patch(Circle(pulley.at, RADIUS_MM, fc=fill, ec=colour, zorder=1.5))
            if pulley.motor:
                _write(panel, f"motor {pulley.motor}", pulley.at, (26, -24))
    panel.plot([], [], "o", color="white", markeredgecolor=INK, label="idler")
    panel.set_aspect("equal")
    panel.margins(0.06)
    legend(figure, 4)
    return figure


def _frame(panel: Axes, frame: Frame, leftmost_clamp_mm: float) -> None:
    rails, axles, (x, y) = frame.rails, frame.axles, frame.stroke.centre
    travel = Box(0, 0, *frame.gantry.travel_mm)
    panel.fill(*np.transpose(travel.corners), fill=False, ec=INK, linestyle=":", label="travel")
    panel.plot(*home_corner(frame.gantry), "P", color=ALARM, markersize=9, label="home")

    left, right = axles.left - RADIUS_MM, axles.right + RADIUS_MM
    block = Box(x, y, x, y).grown(0, frame.block_mm / 2)
    carriage = block.grown(frame.carriage_mm / 2, 0)
    left_block = block._replace(left=min(left, leftmost_clamp_mm), right=rails.left)
    for part in (carriage, left_block, block._replace(left=rails.right, right=right)):
        panel.fill(*np.transpose(part.corners), color=FAINT, alpha=0.6, linewidth=0, zorder=0.5)
    xs = [rails.left, rails.right, np.nan, axles.left, axles.left, np.nan, axles.right, axles.right]
    ys = [y, y, np.nan, rails.near, rails.far, np.nan, rails.near, rails.far]
    lengths = f"rails, {rails.width:g} mm for x and {rails.depth:g} mm for y"
    panel.plot(xs, ys, color=_RAIL, linewidth=3, solid_capstyle="butt", zorder=1, label=lengths)

    above, beside = axles.far + 3 * RADIUS_MM, axles.right + 3 * RADIUS_MM
    _measure(panel, f"W = {axles.width:g}", (axles.left, above), (axles.right, above))
    _measure(panel, f"D = {axles.depth:g}", (beside, axles.near), (beside, axles.far))
    _measure(panel, "C", carriage.corners[3], carriage.corners[2])
    _measure(panel, "B", (rails.right, block.near), (rails.right, block.far), beside_pt=-8)
    _measure(panel, "A", (rails.right, block.far), (axles.right, block.far))


def _measure(panel: Axes, words: str, start: Point, end: Point, beside_pt: float = 9) -> None:
    arrow = {"arrowstyle": "<->", "color": INK, "linewidth": 0.7, "shrinkA": 0, "shrinkB": 0}
    panel.annotate("", end, start, arrowprops=arrow, size=7)
    panel.update_datalim([start, end])
    span = Box.around([start, end])
    if span.width:
        _write(panel, words, span.centre, (0, 8))
    else:  # low down, since the belts cross the middle
        _write(panel, words, (span.left, span.near + span.depth / 6), (beside_pt, 0), rotation=90)


def _write(panel: Axes, words: str, at: Point, offset_pt: Point, rotation: float = 0) -> None:
    panel.annotate(
        words,
        at,
        offset_pt,
        textcoords="offset points",
        ha="center",
        va="center",
        rotation=rotation,
        color=INK,
        size=9,
    )
