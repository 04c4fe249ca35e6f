"""The reach and the resolution, with what must be reached laid over them."""

from itertools import cycle, product

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PatchCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle
from scipy.ndimage import gaussian_filter

from chessbot.design import Floats
from chessbot.design.plots import ALARM, INK, label, legend, sheet
from chessbot.design.reach import Survey, link_obstacle, resolution_mm, work_area
from chessbot.profile import Machine
from chessbot_firmware.kinematics.base import Kinematics

_REACHED = "#8ccbee"
_REFUSED = "#fbeccb", "#ece1f2", "#f9ddd4", "#e3e5e8", "#e6dbc9"
_REACH_SAMPLES, _RESOLUTION_SAMPLES = 161, 51


def reach_figure(name: str, machine: Machine, survey: Survey) -> Figure:
    figure, (reach, resolution) = sheet(f"{name}: reach and resolution", 1, 2, 6.8)
    label(reach, "Where the tool can go, and what stops it", "x, mm", "y, mm")
    label(resolution, "The most that a step of every motor moves it", "x, mm")
    _reach(reach, machine)
    _resolution(resolution, machine)
    for panel in (reach, resolution):
        _lay_over(panel, machine, survey)
        panel.set_aspect("equal")
    legend(figure, 4)
    return figure


def _reach(panel: Axes, machine: Machine) -> None:
    kinematics, base = machine.moves.kinematics, getattr(machine.profile.mechanism, "base_mm", None)
    seen = [*work_area(machine), *machine.squares, *(each for each in (base, machine.bin) if each)]
    xs, ys = np.linspace(*_window(kinematics, np.array(seen)), _REACH_SAMPLES).T
    causes = np.array(
        [[link_obstacle(kinematics, point) for point in row] for row in _grid(xs, ys)]
    )
    colours = cycle(_REFUSED)
    for cause in np.unique(causes).tolist():
        if cause.startswith(("beyond the reach", "outside")):
            continue  # left blank
        colour = next(colours) if cause else _REACHED
        region = gaussian_filter((causes == cause).astype(float), 0.9)
        panel.contourf(xs, ys, region, [0.45, 2], colors=[colour])
        panel.fill([], [], color=colour, label=cause.partition(",")[0] or "within reach")
    if base:
        panel.plot(*base, "P", color=INK, markeredgecolor="white", markersize=10, label="base")
    panel.set(xlim=xs[[0, -1]], ylim=ys[[0, -1]])


def _window(kinematics: Kinematics, seen: Floats) -> tuple[Floats, Floats]:
    """Two corners of a square round these points, widened until its rim is out of reach."""
    middle, half = (seen.min(axis=0) + seen.max(axis=0)) / 2, 0.6 * max(*np.ptp(seen, axis=0), 1)
    rim = np.array([(t, side) for t in np.linspace(-1, 1, 21) for side in (-1, 1)])
    rim = np.vstack([rim, rim[:, ::-1]])
    while not all(link_obstacle(kinematics, (x, y)) for x, y in (middle + half * rim).tolist()):
        half *= 1.1
    return middle - 1.1 * half, middle + 1.1 * half


def _resolution(panel: Axes, machine: Machine) -> None:
    kinematics, corners = machine.moves.kinematics, work_area(machine)
    low, high = corners.min(axis=0), corners.max(axis=0)
    xs, ys = np.linspace(low, high, _RESOLUTION_SAMPLES).T
    sizes = np.array(
        [
            [
                np.nan if link_obstacle(kinematics, point) else resolution_mm(kinematics, point)
                for point in row
            ]
            for row in _grid(xs, ys)
        ]
    )
    margin = 1 + 0.04 * (high - low).max()
    panel.set_xlim(low[0] - margin, high[0] + margin)
    panel.set_ylim(low[1] - margin, high[1] + margin)
    if np.isnan(sizes).all():
        return
    least, most = np.nanmin(sizes), np.nanmax(sizes)
    levels = np.linspace(0.98 * least, 1.02 * most, 12)
    filled = panel.contourf(xs, ys, sizes, levels, cmap="YlGnBu", alpha=0.8)
    (outline,) = panel.fill(*corners.T, visible=False)
    filled.set_clip_path(outline)
    bar = panel.figure.colorbar(filled, cax=panel.inset_axes((1.03, 0, 0.035, 1)), format="%.3f")
    bar.ax.tick_params(labelsize=9)
    bar.set_label("mm", size=9)


def _lay_over(panel: Axes, machine: Machine, survey: Survey) -> None:
    profile = machine.profile
    if profile.board:
        around = (-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)
        places = list(product(range(8), repeat=2))
        squares = [[machine.point_at(f + x, r + y) for x, y in around] for f, r in places]
        shades = [(INK, 0 if (file + rank) % 2 else 0.13) for file, rank in places]
        panel.add_collection(
            PolyCollection(squares, facecolors=shades, edgecolors=INK, linewidths=0.3), False
        )
        slots = [Circle(slot.point, profile.pieces.widest_mm / 2) for slot in survey.slots]
        panel.add_collection(PatchCollection(slots, fc="white", ec=INK, linewidths=0.6), False)
        if slots:
            panel.plot([], [], "o", color="white", markeredgecolor=INK, label="storage slot")
        if survey.bin:
            panel.plot(*survey.bin.point, "v", color=INK, mec="white", ms=10, label="bin")
        panel.fill(*work_area(machine).T, fill=False, ec=INK, linestyle=":", label="travel")
        panel.text(*machine.squares[0], "a1", ha="center", va="center", size=7, clip_on=True)
    if boundary := profile.drawing.boundary_mm:
        panel.fill(*np.transpose(boundary), fill=False, ec=INK, linewidth=1.5, label="boundary")
    for group, marker, size in ((survey.area, ".", 1.5), (survey.stops, "x", 6)):
        if missed := [place.point for place in group if place.obstacle]:
            panel.plot(*np.transpose(missed), marker, color=ALARM, ms=size, label="out of reach")


def _grid(xs: Floats, ys: Floats) -> list[list[tuple[float, float]]]:
    return [[(x, y) for x in xs.tolist()] for y in ys.tolist()]
