"""The convex polygon in which a machine draws."""

import numpy as np
import shapely

from chessbot.drawing.track import Floats, Points, pairs
from chessbot.profile import Profile
from chessbot_firmware.kinematics.base import EDGE_MM

_MARGIN_MM = EDGE_MM + 2.5


class Area:
    """The profile's boundary, or else its travel less a margin."""

    def __init__(self, profile: Profile) -> None:
        width, depth = profile.mechanism.travel_mm
        polygon = shapely.box(_MARGIN_MM, _MARGIN_MM, width - _MARGIN_MM, depth - _MARGIN_MM)
        if profile.drawing.boundary_mm:
            polygon = shapely.orient_polygons(shapely.Polygon(profile.drawing.boundary_mm))
        self.outline: Points = shapely.get_coordinates(polygon) @ np.array([1, 1j])
        self.centre = complex(polygon.centroid.x, polygon.centroid.y)
        self.width_mm = float(np.ptp(pairs(self.outline), axis=0).max())
        self._polygon = polygon
        self._corners, self._sides = self.outline[:-1], np.diff(self.outline)
        self._outward = -1j * self._sides / abs(self._sides)

    def largest_circle(self) -> tuple[complex, float]:
        """Its centre and radius. A rectangle has many, and gets the middle one."""
        x, y = shapely.maximum_inscribed_circle(self._polygon, 0.01).coords[0]
        middle, best = (float(self._room(at).min()) for at in (self.centre, complex(x, y)))
        return (self.centre, middle) if middle > best - 0.05 else (complex(x, y), best)

    def largest_scale(self, offsets: Points) -> float:
        """By how much these offsets from the centre may be multiplied, and stay inside."""
        reaches = np.array([(offsets * way.conjugate()).real.max() for way in self._outward])
        fullest = float((reaches / self._room(self.centre)).max())
        return 1 / fullest if fullest > 1e-12 else 1

    def excludes(self, points: Points) -> np.ndarray:
        outside = np.zeros(len(points), bool)
        for corner, way in zip(self._corners, self._outward, strict=True):
            outside |= ((points - corner) * way.conjugate()).real > 1e-6
        return outside

    def on_rim(self, points: Points) -> Points:
        """The nearest point of any side."""
        nearest = np.full_like(points, self._corners[0])
        for corner, side in zip(self._corners, self._sides, strict=True):
            foot = corner + side * ((points - corner) / side).real.clip(0, 1)
            nearest = np.where(abs(points - foot) < abs(points - nearest), foot, nearest)
        return nearest

    def _room(self, point: complex) -> Floats:
        room: Floats = ((self._corners - point) * self._outward.conjugate()).real
        return room
