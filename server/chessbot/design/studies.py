"""What `chessbot mechanism` has to say: lines of text, and pictures and documents by name."""

import io
import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from matplotlib.figure import Figure

from chessbot.design import DesignError, Floats
from chessbot.design.cubic import PEAK_OVER_MEAN_SPEED, circle, cubic
from chessbot.design.delta import Delta, Load
from chessbot.design.four_bar import FourBar
from chessbot.design.plots.delta import effort_figure, workspace_figure
from chessbot.design.plots.four_bar import four_bar_figure
from chessbot.design.plots.reach import reach_figure
from chessbot.design.reach import Place, Survey, link_obstacle, work_area
from chessbot.profile import Machine
from chessbot.profile.validation import obstacles

_MOST_NAMED = 12
_CRANK_MARGIN = 0.1  # of its range, kept from each singular end


@dataclass
class Study:
    lines: list[str] = field(default_factory=list)
    figures: dict[str, Figure] = field(default_factory=dict)
    failure: str = ""  # the cause and the remedy
    documents: dict[str, bytes] = field(default_factory=dict)  # by the end of the file's name

    def files(self) -> Iterator[tuple[str, bytes]]:
        """The end of each file's name, and what goes in it."""
        for subject, figure in self.figures.items():
            figure.savefig(picture := io.BytesIO(), format="png")
            yield f"{subject}.png", picture.getvalue()
        yield from self.documents.items()


def study_reach(name: str, machine: Machine, found: Survey) -> Study:
    obstacle = next(obstacles(machine), "")
    if found.missed and not obstacle:
        first = found.missed[0]
        obstacle = f"{first.name} is {first.obstacle}. Change the links or move the work area"
    failure = obstacle and f"The profile {name} cannot work: {obstacle}."
    return Study(
        list(_verdict(machine, found)), {"reach": reach_figure(name, machine, found)}, failure
    )


def study_delta(
    name: str,
    machine: Machine,
    found: Survey,
    delta: Delta,
    load: Load,
    rating_nm: float,
    radius_mm: float | None,
    duration_s: float | None,
) -> Study:
    """Unless told otherwise, round the work area's widest circle at the profile's top speed."""
    corners = work_area(machine)
    workspace = {"workspace": workspace_figure(f"{name}: workspace", delta, corners)}
    centre = corners.mean(axis=0)
    radius = radius_mm or _inner_radius(centre, corners)
    seconds = duration_s or PEAK_OVER_MEAN_SPEED * math.tau * radius / delta.sizes.speed_mm_s
    path = circle(tuple(delta.local(centre)[0]), radius / 1000, seconds)
    for x, y in (path.position[:, :2] * 1000 + delta.sizes.base_mm).tolist():
        if cause := link_obstacle(machine.moves.kinematics, (x, y)):
            failure = f"({x:.0f}, {y:.0f}) on the circle is {cause}. Give a smaller --radius."
            return Study(["No torques, as the circle is not all within reach."], workspace, failure)

    effort, top_speed = delta.effort(path, load), delta.sizes.motor_speed_steps_s
    route = f"a circle of radius {radius:.0f} mm in {seconds:.3g} s, cubic-timed"
    lines = [
        f"Path: {route}, {'hanging' if load.hanging else 'standing'}.",
        f"Assumed: arm {load.arm_kg:g} kg, forearm {load.forearm_kg:g} kg, platform "
        f"{load.platform_kg:g} kg, no friction; motors of {rating_nm:g} N·m and "
        f"{top_speed:g} steps/s.",
    ]
    speeds = np.abs(delta.motor_steps(effort.joints.speed)).max(axis=0)
    torques = np.abs(delta.motor_torque(effort.torque_nm)).max(axis=0)
    for arm, angles in enumerate(np.degrees(effort.joints.position).T):
        lines.append(
            f"  Motor {arm + 1}: joint {angles.min():.1f}° to {angles.max():.1f}°, peaks "
            f"{speeds[arm]:.0f} steps/s {_share(speeds[arm], top_speed)} and "
            f"{torques[arm]:.3f} N·m {_share(torques[arm], rating_nm)}"
        )
    if points := list(found.resolution_mm):
        holding = delta.motor_torque(delta.holding_torque(delta.local(np.array(points)), load))
        most = np.abs(holding).max()
        lines.append(f"Holding still, at the worst place: {most:.3f} N·m {_share(most, rating_nm)}")
    motors = effort_figure(f"{name}: {route}", delta, effort, rating_nm)
    return Study(lines, workspace | {"motors": motors})


def study_four_bar(
    linkage: FourBar, crank: float | None, joint: complex | None, duration_s: float
) -> Study:
    """It is released with the crank at `crank`, or with its joint at `joint`."""
    low, high = linkage.crank_range or (0, math.tau)
    turns = linkage.crank_range is None
    if crank is not None and joint is not None:
        raise DesignError("--crank and --point each fix the pose. Give one of them.")
    if crank is None:
        crank = math.pi / 3 if low + 0.01 < math.pi / 3 < high - 0.01 else (low + high) / 2
    poses = [linkage.pose(crank)] if joint is None else linkage.poses_at(joint)

    margin = 0 if turns else _CRANK_MARGIN * (high - low)
    start, end = low + margin, high - margin
    driven, torque = linkage.drive(cubic(start, end - start, duration_s))
    swing = linkage.release(poses[0], duration_s)
    limits = f"from {math.degrees(low):.2f}° to {math.degrees(high):.2f}°"
    lines = [
        "A four-bar has one degree of freedom: its joint keeps to an arc, and covers no board.",
        f"Assumed: uniform rods of {', '.join(f'{kg:g}' for kg in linkage.masses)} kg, "
        "no friction.",
        f"The crank turns {'all the way round' if turns else limits}.",
        *(_describe(linkage, pose) for pose in poses),
        f"Driven from {math.degrees(start):.1f}° to {math.degrees(end):.1f}° in {duration_s:g} s, "
        f"cubic-timed: peak torque {np.abs(torque).max():.3f} N·m.",
        f"Released for {duration_s:g} s: energy {linkage.energy(poses[0], np.zeros(3))[1]:.4f} J, "
        f"drift at most {np.abs(linkage.drift_percent(swing)).max():.1e} %.",
    ]
    return Study(lines, {"dynamics": four_bar_figure(linkage, driven, torque, swing)})


def _verdict(machine: Machine, found: Survey) -> Iterator[str]:
    for name, places in (("Squares", found.squares), ("Storage slots", found.slots)):
        if places:
            reached = sum(not place.obstacle for place in places)
            yield f"{name}: {reached} of {len(places)} within reach."
            yield from _misses(places, _MOST_NAMED)
    if found.squares and not found.slots:
        yield "Storage slots: none."
    if found.bin:
        reach = found.bin.obstacle or "within reach"
        yield f"A piece with no slot goes to the bin at {found.bin.name}, which is {reach}."
    elif found.squares and machine.overflows:
        yield "A piece with no slot is taken off by hand."
    missed = len(found.area) - len(found.resolution_mm)
    share = f"{missed} of {len(found.area)} sampled points out of" if missed else "all within"
    yield f"Work area: {share} reach."
    yield from _misses(found.area, 3)
    if sizes := found.resolution_mm:
        x, y = max(sizes, key=sizes.__getitem__)
        least, most = f"{min(sizes.values()):.3f}", f"{sizes[x, y]:.3f}"
        spread = f"{least} to {most} mm, coarsest at ({x:.0f}, {y:.0f})"
        yield f"Resolution: {f'{most} mm everywhere' if least == most else spread}."


def _misses(places: list[Place], most_named: int) -> Iterator[str]:
    by_cause = defaultdict(list)
    for place in places:
        if place.obstacle:
            by_cause[place.obstacle].append(place.name)
    for cause, names in by_cause.items():
        more = f" and {len(names) - most_named} more" if len(names) > most_named else ""
        yield f"  {cause.capitalize()}: {', '.join(names[:most_named])}{more}"


def _share(peak: float, rating: float) -> str:
    return f"({peak / rating:.0%}{', OVER THE RATING' if peak > rating else ''})"


def _inner_radius(centre: Floats, corners: Floats) -> float:
    sides = np.roll(corners, -1, axis=0) - corners
    normals = sides[:, ::-1] * (1, -1) / np.maximum(np.hypot(*sides.T), 1e-9)[:, None]
    return max(1.0, float(np.abs(np.vecdot(normals, corners - centre)).min()))


def _describe(linkage: FourBar, pose: Floats) -> str:
    (crank, coupler, rocker), joint = np.degrees(pose), 1000 * linkage.pins(pose)[2]
    falling, lifted = (linkage.accelerations(pose, np.zeros(3), nm)[0] for nm in (0, 1))
    holding = f"held by {falling / (falling - lifted):.4f} N·m" if falling != lifted else "singular"
    return (
        f"Crank {crank:.2f}°, coupler {coupler:z.2f}°, rocker {rocker:.2f}°: joint at "
        f"({joint.real:.2f}, {joint.imag:.2f}), {holding}."
    )
