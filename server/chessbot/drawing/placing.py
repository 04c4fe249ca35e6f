"""Puts a sketch on a machine, in board millimetres."""

from dataclasses import replace

import numpy as np

from chessbot.drawing.area import Area
from chessbot.drawing.reach import require_reach
from chessbot.drawing.sketch import Sketch
from chessbot.drawing.strokes import SHORTEST_TRIP_MM
from chessbot.drawing.track import DrawingError, Track, pairs
from chessbot.profile import Machine

_CURVES_MM = 0.02
_ALONG_THE_RIM_MM = 0.5


def place(
    sketch: Sketch, machine: Machine, fit: bool = False, unit_mm: float | None = None
) -> tuple[Track, int]:
    """The wanted path, and how many of its points were moved to the boundary.

    Raises DrawingError if the machine cannot follow it.
    """
    settings, area = machine.profile.drawing, Area(machine.profile)
    if sketch.fills_circle:
        if unit_mm:
            raise DrawingError("theta-rho always fills the largest circle. Leave --scale out.")
        centre, radius = area.largest_circle()
        track = _scaled(sketch, radius, centre)
    elif fit:
        track = _fitted(sketch, area)
    else:
        track = _scaled(sketch, unit_mm or sketch.unit_mm, complex(*settings.origin_mm))
    lifted = track.lifted & settings.lifts
    lifted[0] = True
    track, moved = replace(track, lifted=lifted), 0
    if settings.boundary_mm:
        track, moved = _confined(track, area)
    require_reach(track, machine.moves.kinematics)
    lifted = track.lifted & (abs(track.points - track.starts) > SHORTEST_TRIP_MM)
    lifted[0] = True
    return replace(track, lifted=lifted), moved


def _scaled(sketch: Sketch, unit_mm: float, origin: complex) -> Track:
    track = sketch.flattened(_CURVES_MM / unit_mm)
    return track.at(origin + unit_mm * track.points)


def _fitted(sketch: Sketch, area: Area) -> Track:
    track = sketch.flattened(_CURVES_MM * max(sketch.size(), 1e-9) / area.width_mm)
    xy = pairs(track.points)
    offsets = track.points - complex(*(xy.min(axis=0) + xy.max(axis=0)) / 2)
    return track.at(area.centre + area.largest_scale(offsets) * offsets)


def _confined(track: Track, area: Area) -> tuple[Track, int]:
    """A line keeps its course while it is inside, and follows the rim while it is not."""
    outside = area.excludes(track.points)
    leaves = (outside | np.roll(outside, 1)) & ~track.lifted
    pieces = leaves * abs(track.points - track.starts) / _ALONG_THE_RIM_MM
    track, _, _ = track.cut(pieces, "Much of it is far outside the boundary: try --fit.")
    strays = area.excludes(track.points)
    track.points[strays] = area.on_rim(track.points[strays])
    return track, int(outside.sum())
