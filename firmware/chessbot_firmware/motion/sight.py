"""Where the carriage must be for the IR sensor to see a piece."""

from math import atan2, cos, sin

from .lookahead import distance, towards

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from ..kinematics.base import Kinematics, Point

    Path = Sequence[Sequence[float]]

MARGIN_MM = 2.5  # how far inside the rim of a base the sensor must get
_DOUBT_MM = 0.8  # nearer to a rim than this, the sensor could read either way


class Sight:
    def __init__(self, kinematics: "Kinematics", profile: "dict[str, Any]") -> None:
        self._heading = kinematics.heading
        self._offset = profile["sensor"]["offset_mm"] if profile["sensor"] else (0, 0)
        self._radius_mm: float = profile["pieces"]["base_mm"] / 2
        self._pull_mm = profile["magnet"]["pull_mm"]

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

    def nearest(self, piece: "Sequence[float]", near: "Sequence[float]") -> "Point":
        """The carriage position closest to `near` from which the sensor sees this piece."""
        centred = self.carriage_for(piece)
        return towards(centred, near, min(self._radius_mm - MARGIN_MM, distance(centred, near)))

    def decoys(self, path: "Path", carriage: "Point") -> "tuple[list[Point], bool]":
        """Where a piece that was dropped just short of the end could pass for a delivered one.

        Spots that the sensor covers from `carriage`, at the end of the carry, are left out. The
        flag says whether there are such, so that a piece seen from there is a dropped one.
        """
        sensor, radius = self.sensor_at(carriage), self._radius_mm
        usable = distance(sensor, path[-1]) > radius + _DOUBT_MM
        decoys, covered, index, passed_mm = [], False, len(path) - 1, 0.0
        for back_mm in range(int(self._pull_mm), int(2 * radius), 3):
            while index and passed_mm + distance(path[index], path[index - 1]) < back_mm:
                passed_mm += distance(path[index], path[index - 1])
                index -= 1
            if index:
                spot = towards(path[index], path[index - 1], back_mm - passed_mm)
                if usable and distance(spot, sensor) < radius - _DOUBT_MM:
                    covered = True
                else:
                    decoys.append(spot)
        return decoys, covered

    def conclusive(self, carriage: "Point", piece: "Sequence[float]", decoys: "Path") -> bool:
        """Whether the sensor would see the piece from here, and none of the decoys."""
        sensor = self.sensor_at(carriage)
        for decoy in decoys:
            if distance(sensor, decoy) < self._radius_mm + _DOUBT_MM:
                return False
        return distance(sensor, piece) < self._radius_mm - MARGIN_MM + 0.3

    def lookout(self, piece: "Sequence[float]", near: "Point", decoys: "Path") -> "Point":
        """Like `nearest`, but moved round the piece until the look is conclusive."""
        x, y = self.carriage_for(piece)
        spot, view_mm = self.nearest(piece, near), self._radius_mm - MARGIN_MM
        bearing = atan2(spot[1] - y, spot[0] - x)
        for attempt in range(2, 26):
            if self.conclusive(spot, piece, decoys):
                return spot
            angle = bearing + 0.26 * (attempt // 2) * (1 if attempt % 2 else -1)
            spot = x + view_mm * cos(angle), y + view_mm * sin(angle)
        return x, y
