"""Mechanisms with turning joints. Each has forward kinematics only; the inverse is searched for."""

from abc import abstractmethod
from typing import Any

import numpy as np
from scipy.optimize import least_squares

from ..stepper import Floats
from .base import Mechanism, Points

_GLASS_MM = 2.0  # how far a delta's platform can pass its working depth


class Jointed(Mechanism):
    def __init__(self, settings: dict[str, Any]) -> None:
        self._settings, joints = settings, settings["joints"]
        self.motor_limits = tuple(
            settings[f"motor_{key}"] for key in ("speed_steps_s", "accel_steps_s2", "jump_steps_s")
        )
        self._gearing = np.diag([each["steps_per_turn"] * each["ratio"] / 360 for each in joints])
        self._gearing[1, 0] = -settings["coupling"] * self._gearing[1, 1]
        self._to_degrees = np.linalg.inv(self._gearing)
        self._home_deg = np.array([each["home_deg"] for each in joints])
        limits = np.array([each["limits_deg"] or (-np.inf, np.inf) for each in joints])
        self._endless = np.isinf(limits[:, 0])
        self._away = np.where(self._home_deg > limits[:, 1], -1, 1)  # from its switch
        stop = settings["overtravel_deg"]
        self._lowest = np.minimum(limits[:, 0], self._home_deg)[:, None] - stop
        self._highest = np.maximum(limits[:, 1], self._home_deg)[:, None] + stop
        self._middle_deg = np.where(
            self._endless, self._home_deg / 2, np.nan_to_num(limits).mean(1)
        )
        if settings["homing"] != "switches":
            self.home = (self._gearing @ self._home_deg).tolist()
        middle = (self._gearing @ self._middle_deg)[:, None]
        nudged = self.tool(middle + np.eye(len(joints)))[0] - self.tool(middle)[0]
        self.resolution_mm = float(np.abs(nudged).sum())

    @abstractmethod
    def linkage(self, turns: Points) -> tuple[Points, Points | complex]:
        """`tool`, measured from the base, with each joint's angle as a direction."""

    def height_mm(self, turns: Points) -> Floats:
        """How far the tool is beyond the plane that it works in."""
        return np.zeros(turns.shape[1])

    def motors_at(self, x: float, y: float) -> list[float]:
        def miss(degrees: Floats) -> list[float]:
            motors = self._gearing @ degrees[:, None]
            off = self.tool(motors)[0][0] - complex(x, y)
            return [off.real, off.imag, self.height_mm(self._turns(motors))[0]]

        return list((self._gearing @ least_squares(miss, self._middle_deg).x).tolist())

    def tool(self, motors: Floats) -> tuple[Points, Points | complex]:
        point, facing = self.linkage(self._turns(motors))
        return point + complex(*self._settings["base_mm"]), facing

    def switch_gaps(self, motors: Floats) -> Floats:
        gaps = (self._to_degrees @ motors - self._home_deg) * self._away
        flag = self._settings["overtravel_deg"]  # an endless joint's switch is closed over this arc
        gaps = np.where(self._endless, (gaps + flag) % 360 - flag, gaps)
        return np.asarray(gaps * np.diag(self._gearing) / (1 + abs(self._settings["coupling"])))

    def hits_frame(self, motors: Floats) -> bool:
        degrees, turns = self._to_degrees @ motors, self._turns(motors)
        beyond = (degrees < self._lowest) | (degrees > self._highest)
        apart = np.isnan(self.linkage(turns)[0])
        return bool(beyond.any() or apart.any() or (self.height_mm(turns) > self._play_mm()).any())

    def _play_mm(self) -> float:
        return _GLASS_MM + self.resolution_mm

    def _turns(self, motors: Floats) -> Points:
        return np.asarray(np.exp(1j * np.radians(self._to_degrees @ motors)))


class Scara(Jointed):
    def linkage(self, turns: Points) -> tuple[Points, Points]:
        upper, lower = turns
        return self._settings["upper_mm"] * upper + self._settings["lower_mm"] * lower, lower


class Parallelogram(Jointed):
    def linkage(self, turns: Points) -> tuple[Points, Points]:
        upper, crank = turns
        return self._settings["upper_mm"] * upper - self._settings["lower_mm"] * crank, -crank


class FiveBar(Jointed):
    def __init__(self, settings: dict[str, Any]) -> None:
        self.lift_mm = settings["lift_mm"]
        super().__init__(settings)

    def linkage(self, turns: Points) -> tuple[Points, Points]:
        sizes = self._settings
        left, right = np.array([[-0.5], [0.5]]) * sizes["spacing_mm"] + 1j * sizes["arm_mm"] * turns
        across = right - left
        with np.errstate(invalid="ignore"):
            joint = across * (0.5 + 1j * np.sqrt((sizes["link_mm"] / np.abs(across)) ** 2 - 0.25))
        facing = joint / sizes["link_mm"]
        return left + facing * (sizes["tool_link_mm"] + self.lift_mm * self.lifted), facing


class Delta(Jointed):
    def linkage(self, turns: Points) -> tuple[Points, complex]:
        return self._platform(turns)[0], 1

    def height_mm(self, turns: Points) -> Floats:
        return np.asarray(self._platform(turns)[1] - self._settings["depth_mm"])

    def _platform(self, turns: Points) -> tuple[Points, Floats]:
        """Its place and depth. Subtracting one forearm's sphere from the others' leaves a line."""
        sizes = self._settings
        outward = np.exp(1j * np.radians([[-90], [30], [150]]))
        joints = sizes["platform_radius_mm"] * outward
        if sizes["platform_joints_mm"]:
            joints = np.array(sizes["platform_joints_mm"]) @ [[1], [1j]]
        knees = (sizes["motor_radius_mm"] + sizes["arm_mm"] * turns.real) * outward - joints
        depths = sizes["arm_mm"] * turns.imag
        (u, v), rises = knees[1:] - knees[0], depths[1:] - depths[0]

        def solve(along: Floats) -> Points:
            """The point whose dot products with u and v are these."""
            return np.asarray(1j * (along[1] * u - along[0] * v) / (u.conj() * v).imag)

        start, slope = solve((np.abs([u, v]) ** 2 + rises**2) / 2), solve(-rises)
        a, b = np.abs(slope) ** 2 + 1, (start * slope.conj()).real
        with np.errstate(invalid="ignore"):
            depth = (np.sqrt(b * b - a * (np.abs(start) ** 2 - sizes["forearm_mm"] ** 2)) - b) / a
        return knees[0] + start + slope * depth, depths[0] + depth
