"""The wanted path against the one that the tool took."""

from collections.abc import Sequence

import numpy as np
from scipy.spatial import KDTree

from chessbot.drawing.area import Area
from chessbot.drawing.strokes import simplified
from chessbot.drawing.track import Points, pairs, sampled

_SAMPLE_MM = 0.1
_SHOWN_MM = 0.02
_BORDER = 0.03


def worst_deviation_mm(wanted: Sequence[Points], actual: Sequence[Points]) -> float:
    """The furthest that either lies from the other, so a stray line and a missing one both show."""
    first, second = (
        pairs(np.concatenate([sampled(stroke, _SAMPLE_MM)[0] for stroke in strokes]))
        for strokes in (wanted, actual)
    )
    return max(_furthest(first, second), _furthest(second, first))


def svg(wanted: Sequence[Points], actual: Sequence[Points], area: Area) -> str:
    """At full size, seen from above."""
    corners = pairs(np.concatenate([area.outline, *wanted, *actual]).conjugate())
    border = _BORDER * area.width_mm
    (left, top), (width, height) = corners.min(axis=0) - border, np.ptp(corners, axis=0)
    width, height, pen = width + 2 * border, height + 3 * border, area.width_mm / 1000
    return f"""<svg xmlns="http://www.w3.org/2000/svg" width="{width:.1f}mm" height="{height:.1f}mm"
  viewBox="{left:.1f} {top:.1f} {width:.1f} {height:.1f}"
  fill="none" stroke-linecap="round" stroke-linejoin="round">
<title>The wanted path and the actual path</title>
<rect x="{left:.1f}" y="{top:.1f}" width="100%" height="100%" fill="white"/>
<path id="area" stroke="#ccc" stroke-width="{pen:.2f}" d="{_path([area.outline])}"/>
<path id="wanted" stroke="#8cc4ee" stroke-width="{5 * pen:.2f}" d="{_path(wanted)}"/>
<path id="actual" stroke="#111" stroke-width="{pen:.2f}" d="{_path(actual)}"/>
<text x="{left + border:.1f}" y="{top + height - 0.7 * border:.1f}" font-family="sans-serif"
  font-size="{0.7 * border:.1f}" fill="#111"><tspan fill="#1b6fb3">wanted</tspan> · actual</text>
</svg>
"""


def _furthest(points: np.ndarray, others: np.ndarray) -> float:
    return float(np.max(KDTree(others, balanced_tree=False).query(points)[0]))


def _path(strokes: Sequence[Points]) -> str:
    """Each ends in a line of no length, which makes a lone point show."""
    shown = (simplified(stroke, _SHOWN_MM).tolist() for stroke in strokes)
    return "".join(
        "M" + " ".join(f"{point.real:.2f},{-point.imag:.2f}" for point in stroke) + "h0"
        for stroke in shown
    )
