"""A gantry's rails and corner axles: the profile's stroke, and allowances for the parts."""

from dataclasses import dataclass

from chessbot.design.box import Box
from chessbot.profile import Point
from chessbot.profile.mechanisms import Gantry


@dataclass(frozen=True)
class Frame:
    """The defaults are allowances. No profile knows these sizes, and none was measured."""

    gantry: Gantry
    carriage_mm: float = 60  # along x, with the magnet in the middle and a clamp at each side
    block_mm: float = 60  # along y, of what carries each end of the gantry
    axle_mm: float = 30  # from the end of a rail to the corner axles
    clamp_mm: float = 30  # of belt, at each end

    @property
    def stroke(self) -> Box:
        """Where the magnet can be, from one hard stop to the other."""
        (width, depth), beyond_mm = self.gantry.travel_mm, self.gantry.overtravel_mm
        x = width + beyond_mm if "h" in self.gantry.home else -beyond_mm
        y = depth + beyond_mm if "8" in self.gantry.home else -beyond_mm
        return Box.around([(0, 0), (width, depth), (x, y)])

    @property
    def rails(self) -> Box:
        """Its width is the x rail's length, and its depth the y rails'."""
        return self.stroke.grown(self.carriage_mm / 2, self.block_mm / 2)

    @property
    def axles(self) -> Box:
        return self.rails.grown(self.axle_mm, self.axle_mm)


def home_corner(gantry: Gantry) -> Point:
    """Where the magnet is as both switches close."""
    width, depth = gantry.travel_mm
    return width if "h" in gantry.home else 0, depth if "8" in gantry.home else 0
