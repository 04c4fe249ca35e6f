"""What a delta asks of its motors. Metres, radians and kilograms, from the centre of its base.

The platform is at negative z. Arrays have a row for each point, and then one for each arm.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from chessbot.design import GRAVITY_M_S2, DesignError, Floats
from chessbot.design.cubic import Motion
from chessbot.profile import mechanisms

_BEARINGS = np.radians([-90, 30, 150])
_OUTWARD = np.c_[np.cos(_BEARINGS), np.sin(_BEARINGS), np.zeros(3)]
_UP = np.array([0.0, 0.0, 1.0])


class Load(NamedTuple):
    arm_kg: float
    forearm_kg: float  # counted half at each end
    platform_kg: float
    hanging: bool


class Effort(NamedTuple):
    joints: Motion
    torque_nm: Floats


@dataclass(frozen=True)
class Delta:
    sizes: mechanisms.Delta

    def local(self, points_mm: Floats) -> Floats:
        """The platform's place when the tool is at these points of the board."""
        level = np.atleast_2d(points_mm) - self.sizes.base_mm
        return np.asarray(np.c_[level, np.full(len(level), -self.sizes.depth_mm)] / 1000)

    def roots(self, points: Floats) -> tuple[Floats, Floats]:
        """Each arm's angle with its knee out, and with it in. NaN where that arm cannot reach."""
        arm, forearm = self.sizes.arm_mm / 1000, self.sizes.forearm_mm / 1000
        spans = self._spans(points)
        a, b = -2 * arm * np.vecdot(spans, _OUTWARD), 2 * arm * spans[..., 2]
        c = np.vecdot(spans, spans) + arm**2 - forearm**2
        with np.errstate(invalid="ignore", divide="ignore"):
            middle, spread = np.arctan2(b, a), np.arccos(-c / np.hypot(a, b))
        return middle + spread, middle - spread

    def effort(self, path: Motion, load: Load) -> Effort:
        """The joints' motion and torque for this motion of the platform, without friction."""
        arm, angles = self.sizes.arm_mm / 1000, self.roots(path.position)[0]
        if np.isnan(angles).any():
            raise DesignError("The path leaves the delta's reach. Choose a smaller one.")
        cos, sin = np.cos(angles)[..., None], np.sin(angles)[..., None]
        arms, swings = arm * (cos * _OUTWARD - sin * _UP), -arm * (sin * _OUTWARD + cos * _UP)
        forearms = self._spans(path.position) - arms
        leverage = np.vecdot(forearms, swings)

        # A forearm keeps its length: differentiate that once for speeds, and again for these.
        speeds = np.vecdot(forearms, path.speed[:, None]) / leverage
        turning = path.speed[:, None] - swings * speeds[..., None]
        pull = path.acceleration[:, None] + arms * speeds[..., None] ** 2
        accelerations = (np.vecdot(turning, turning) + np.vecdot(forearms, pull)) / leverage

        gravity = GRAVITY_M_S2 if load.hanging else -GRAVITY_M_S2
        force = (load.platform_kg + 1.5 * load.forearm_kg) * (path.acceleration + gravity * _UP)
        shares = np.linalg.solve(forearms.mT, force[..., None])[..., 0]
        torque = (
            (load.arm_kg / 3 + load.forearm_kg / 2) * arm**2 * accelerations
            - (load.arm_kg + load.forearm_kg) / 2 * gravity * arm * cos[..., 0]
            + leverage * shares
        )
        return Effort(Motion(path.seconds, angles, speeds, accelerations), torque)

    def holding_torque(self, points: Floats, load: Load) -> Floats:
        still = np.zeros_like(points)
        return self.effort(Motion(still[:, 0], points, still, still), load).torque_nm

    def motor_torque(self, joint_torque: Floats) -> Floats:
        """At the motors' own shafts: the same work, through the gearing."""
        return np.asarray(joint_torque @ np.linalg.inv(self._gearing()))

    def motor_steps(self, joint_turning: Floats) -> Floats:
        per_radian = [joint.steps_per_turn / (2 * np.pi) for joint in self.sizes.joints]
        return np.asarray(joint_turning @ self._gearing().T * per_radian)

    def _gearing(self) -> Floats:
        gearing = np.diag([float(joint.ratio) for joint in self.sizes.joints])
        gearing[1, 0] = -self.sizes.coupling * gearing[1, 1]
        return gearing

    def _spans(self, points: Floats) -> Floats:
        """From each motor to its joint on the platform."""
        joints = self.sizes.platform_radius_mm * _OUTWARD
        if self.sizes.platform_joints_mm:
            joints = np.c_[self.sizes.platform_joints_mm, np.zeros(3)]
        offsets: Floats = (joints - self.sizes.motor_radius_mm * _OUTWARD) / 1000
        return points[..., None, :] + offsets
