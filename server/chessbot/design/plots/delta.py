"""A delta's motors along a path, and the space that its arms can reach."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.ndimage import gaussian_filter

from chessbot.design import Floats
from chessbot.design.delta import Delta, Effort
from chessbot.design.plots import ALARM, DASHES, INK, SERIES, curves, label, legend, sheet

_ARMS = "arm 1", "arm 2", "arm 3"


def effort_figure(title: str, delta: Delta, effort: Effort, rating_nm: float) -> Figure:
    figure, (angle, speed, torque) = sheet(title, 1, 3, 4.2)
    seconds = effort.joints.seconds
    curves(angle, "Joint angle, degrees", seconds, np.degrees(effort.joints.position), _ARMS)
    for panel, name, values, rating in (
        (
            speed,
            "Motor speed, steps/s",
            delta.motor_steps(effort.joints.speed),
            delta.sizes.motor_speed_steps_s,
        ),
        (torque, "Motor torque, N·m", delta.motor_torque(effort.torque_nm), rating_nm),
    ):
        curves(panel, name, seconds, values)
        moment, arm = divmod(int(np.abs(values).argmax()), 3)
        peak = values[moment, arm]
        panel.plot(seconds[moment], peak, "o", color=INK, clip_on=False, label="peak")
        panel.set_title(f"peak {abs(peak) / rating:.0%} of rating", loc="right", size=9, color=INK)
        for limit in (rating, -rating):
            panel.axhline(limit, color=ALARM, linewidth=1, linestyle=":", label="rating")
    legend(figure)
    return figure


def workspace_figure(title: str, delta: Delta, corners_mm: Floats) -> Figure:
    figure, (level, upright) = sheet(title, 1, 2, 5.0)
    sizes, area = delta.sizes, delta.local(corners_mm) * 1000
    length = sizes.arm_mm + sizes.forearm_mm
    half = 1.05 * (length + abs(sizes.motor_radius_mm - sizes.platform_radius_mm))
    across = np.linspace(-half, half, 301)
    x, y = np.meshgrid(across, across)
    _section(level, delta, x, y, np.dstack([x, y, np.full_like(x, -sizes.depth_mm)]))
    level.fill(*area[:, :2].T, fill=False, ec=INK, linewidth=1.5, label="work area")
    label(level, f"From above, {sizes.depth_mm:g} mm from the motors", "x, mm", "y, mm")
    y, depth = np.meshgrid(across, np.linspace(1, 1.05 * max(length, sizes.depth_mm), 301))
    _section(upright, delta, y, depth, np.dstack([np.zeros_like(y), y, -depth]))
    upright.plot(area[:, 1], -area[:, 2], color=INK, linewidth=1.5)
    label(upright, "From the side, through the centre", "y, mm", "from the motors, mm")
    legend(figure)
    return figure


def _section(panel: Axes, delta: Delta, across: Floats, up: Floats, points_mm: Floats) -> None:
    angles = np.degrees(delta.roots(points_mm / 1000)[0])
    low, high = np.transpose([joint.limits_deg or (-360, 360) for joint in delta.sizes.joints])
    reached, allowed = ~np.isnan(angles), (low <= angles) & (angles <= high)
    for region, colour, name in (
        (reached.all(axis=-1), "#e4eef4", "all three reach"),
        (allowed.all(axis=-1), "#a9d6ee", "and within the joint limits"),
    ):
        panel.contourf(across, up, region, [0.5, 2], colors=[colour])
        panel.fill([], [], color=colour, label=name)
    for arm, (name, colour, dashes) in enumerate(zip(_ARMS, SERIES, DASHES, strict=True)):
        edge = gaussian_filter(reached[..., arm].astype(float), 1.5)
        panel.contour(across, up, edge, [0.5], colors=colour, linestyles=dashes, linewidths=1)
        panel.plot([], [], dashes, color=colour, label=f"reach of {name}")
    panel.set_aspect("equal")
    panel.locator_params(nbins=5)
