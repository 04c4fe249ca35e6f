"""Where the carriage must be for the IR sensor to see a piece."""

from math import atan2, cos, sin

from .lookahead import distance, towards

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ..kinematics.base import Kinematics, Point

    Path = Sequence[Sequence[float]]

_DOUBT_MM = 1.2  # nearer to a rim than this, the sensor could read either way
_SHALLOW_MM = 2.2  # how far inside the wider rim a shallow look gets
_FADING = 0.9
_TOO_MANY_MISSES = 1.25
_AIM_MM = 0.4  # it is aimed this much further in than it has to get
_NARROWEST_SHARE = 0.7  # of the profile's base, for a server that does not say how wide a piece is


class Sight:
    def __init__(self, kinematics: "Kinematics", profile: "dict[str, Any]") -> None:
        self._heading = kinematics.heading
        self._offset = (profile["sensor"] or {}).get("offset_mm", (0, 0))
        base_mm = profile["pieces"]["base_mm"]
        self.any_base_mm: Sequence[float] = _NARROWEST_SHARE * base_mm, base_mm
        self._misses = 0.0  # of late, by shallow looks at pieces that a deeper one then found
        # The magnet takes back a piece that it dropped nearer to the end of a carry than this.
        self.recovered_mm = max(1, int(profile["magnet"]["pull_mm"] - profile["pieces"]["lag_mm"]))

    def bases_seem_wide(self) -> bool:
        """One miss may be noise. Two in a dozen looks mean narrow bases."""
        return self._misses < _TOO_MANY_MISSES

    def note_look(self, missed: bool) -> None:
        if self.bases_seem_wide():
            self._misses = _FADING * self._misses + missed

    def sensor_at(self, carriage: "Sequence[float]") -> "Point":
        (dx, dy), turn = self._offset, self._heading(carriage[0], carriage[1])
        if turn:
            dx, dy = dx * cos(turn) - dy * sin(turn), dx * sin(turn) + dy * cos(turn)
        return carriage[0] + dx, carriage[1] + dy

    def carriage_for(self, sensor: "Sequence[float]") -> "Point":
        """On an arm the offset turns as the carriage moves, so each guess is corrected."""
        x, y = sensor[0], sensor[1]
        for _ in range(4):
            at = self.sensor_at((x, y))
            if distance(at, sensor) < 0.01:
                break
            x, y = x + sensor[0] - at[0], y + sensor[1] - at[1]
        return x, y


class Look:
    """How to tell a piece at the end of its path from one that was dropped just short of it.

    Its base is known only to lie between two widths. The sensor must stay outside the wider one of
    every decoy: a spot where it may have been dropped. To be sure of seeing the piece it must get
    inside the narrower one, but a `shallow` look saves time by hoping that the base is wide.
    """

    def __init__(
        self,
        sight: Sight,
        path: "Path",
        carriage: "Point",
        base_mm: "Sequence[float] | None",
        shallow: bool,
    ) -> None:
        """`carriage` is where the carry ends."""
        least_mm, most_mm = base_mm or sight.any_base_mm
        self._sight, self.piece = sight, (path[-1][0], path[-1][1])
        surely_mm, self._outside_mm = least_mm / 2 - _DOUBT_MM, most_mm / 2 + _DOUBT_MM
        self._inside_mm = max(surely_mm, most_mm / 2 - _SHALLOW_MM) if shallow else surely_mm
        self._centred = sight.carriage_for(self.piece)
        self._decoys: list[Point] = []
        self.covers_a_decoy = False  # so that a piece seen from `carriage` is a dropped one
        sensor = sight.sensor_at(carriage)
        clear_of_piece = distance(sensor, self.piece) > self._outside_mm
        index, passed_mm = len(path) - 1, 0.0
        for back_mm in range(sight.recovered_mm, int(self._inside_mm + self._outside_mm) + 1, 3):
            while index and passed_mm + distance(path[index], path[index - 1]) < back_mm:
                passed_mm += distance(path[index], path[index - 1])
                index -= 1
            if index:
                spot = towards(path[index], path[index - 1], back_mm - passed_mm)
                if clear_of_piece and distance(spot, sensor) < surely_mm:
                    self.covers_a_decoy = True
                else:
                    self._decoys.append(spot)

    def nearest(self, near: "Sequence[float]") -> "Point":
        """The carriage position closest to `near` from which the sensor sees the piece."""
        view_mm = self._inside_mm - _AIM_MM
        return towards(self._centred, near, min(view_mm, distance(self._centred, near)))

    def conclusive(self, carriage: "Point") -> bool:
        """Whether the sensor would see the piece from here, and none of the decoys."""
        sensor = self._sight.sensor_at(carriage)
        for decoy in self._decoys:
            if distance(sensor, decoy) < self._outside_mm:
                return False
        return distance(sensor, self.piece) < self._inside_mm

    def lookout(self, near: "Point") -> "Point":
        """Like `nearest`, but moved round the piece until the look is conclusive."""
        x, y = self._centred
        spot, view_mm = self.nearest(near), self._inside_mm - _AIM_MM
        bearing = atan2(spot[1] - y, spot[0] - x)
        for attempt in range(2, 26):
            if self.conclusive(spot):
                return spot
            angle = bearing + 0.26 * (attempt // 2) * (1 if attempt % 2 else -1)
            spot = x + view_mm * cos(angle), y + view_mm * sin(angle)
        return x, y
