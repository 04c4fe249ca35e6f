"""An upright rectangle, in board millimetres."""

from collections.abc import Iterable
from typing import NamedTuple

from chessbot.profile import Point


class Box(NamedTuple):
    left: float
    near: float
    right: float
    far: float

    @staticmethod
    def around(points: Iterable[Point]) -> "Box":
        xs, ys = zip(*points, strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def depth(self) -> float:
        return self.far - self.near

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.near + self.far) / 2

    @property
    def corners(self) -> list[Point]:
        left, near, right, far = self
        return [(left, near), (right, near), (right, far), (left, far)]

    def grown(self, x_mm: float, y_mm: float) -> "Box":
        """By this much on each side."""
        return Box(self.left - x_mm, self.near - y_mm, self.right + x_mm, self.far + y_mm)

    def meets(self, other: "Box") -> bool:
        across = self.left <= other.right and other.left <= self.right
        return across and self.near <= other.far and other.near <= self.far
