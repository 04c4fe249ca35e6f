"""A four-bar driven by its crank, above the same one swinging freely."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from chessbot.design import Floats
from chessbot.design.cubic import Motion
from chessbot.design.four_bar import FourBar
from chessbot.design.plots import INK, SERIES, curves, label, legend, sheet

_LINKS = "crank", "coupler", "rocker"


def four_bar_figure(linkage: FourBar, driven: Motion, torque: Floats, swing: Motion) -> Figure:
    figure, panels = sheet("four-bar: inverse and forward dynamics", 2, 4, 6.8)
    for (poses, angles, speeds), name, motion in (
        (panels[0:3], "Driven", driven),
        (panels[4:7], "Released", swing),
    ):
        _poses(poses, linkage, motion)
        label(poses, f"{name} from here", "x, mm", "y, mm")
        curves(angles, "Angle, degrees", motion.seconds, np.degrees(motion.position), _LINKS)
        curves(speeds, "Speed, degrees/s", motion.seconds, np.degrees(motion.speed))
    curves(panels[3], "Torque on the crank, N·m", driven.seconds, torque)
    curves(panels[7], "Energy drift, %", swing.seconds, linkage.drift_percent(swing))
    legend(figure)
    return figure


def _poses(panel: Axes, linkage: FourBar, motion: Motion) -> None:
    pins = 1000 * np.array([linkage.pins(pose) for pose in motion.position])
    panel.plot(pins[:, 2].real, pins[:, 2].imag, color="#9aa5af", linewidth=1)
    first = pins[0]
    for link, colour in enumerate(SERIES):
        ends = first[link : link + 2]
        panel.plot(ends.real, ends.imag, color=colour, linewidth=3.5)
    panel.plot(first.real, first.imag, "o", color="white", markeredgecolor=INK, markersize=5)
    panel.plot(first[::3].real, first[::3].imag, "^", color=INK, markersize=8)
    panel.set_aspect("equal", adjustable="datalim")
