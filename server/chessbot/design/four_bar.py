"""A four-bar linkage of uniform rods, under gravity along -y. Metres, radians and kilograms.

The crank turns about the origin and the rocker about (ground, 0); the coupler joins their ends.
A pose is the three links' directions, and points are complex numbers.
"""

import cmath
import math
from dataclasses import dataclass

import numpy as np
from scipy.integrate import solve_ivp

from chessbot.design import GRAVITY_M_S2, DesignError, Floats
from chessbot.design.cubic import Motion

_CLOSES_WITHIN_M = 0.0005
_UNDECIDED = "All four links come into line, and could go either way. Change a length slightly."


@dataclass(frozen=True)
class FourBar:
    ground: float
    crank: float
    coupler: float
    rocker: float
    masses: tuple[float, float, float]

    def __post_init__(self) -> None:
        lengths = self.ground, self.crank, self.coupler, self.rocker
        if 2 * max(lengths) >= sum(lengths) - 1e-9:
            raise DesignError("These links cannot form a loop that moves. Shorten the longest.")

    @property
    def crank_range(self) -> tuple[float, float] | None:
        """It ends where coupler and rocker lie in line. None if they never do."""
        folded, straight = (
            _cosine(self.ground, self.crank, self.coupler + sign * self.rocker) for sign in (-1, 1)
        )
        least, most = math.acos(min(folded, 1)), math.acos(max(straight, -1))
        passes_0, passes_180 = folded > 1 + 1e-9, straight < -1 - 1e-9
        if passes_180:
            return None if passes_0 else (least, math.tau - least)
        return (-most if passes_0 else least), most

    def pose(self, crank: float, side: int = 1) -> Floats:
        """`side` is 1 with the joint left of the line from crank to rocker pivot, or -1."""
        end = cmath.rect(self.crank, crank)
        across = self.ground - end
        cosine = _cosine(self.coupler, abs(across), self.rocker)
        if abs(cosine) >= 1 - 1e-12:
            low, high = np.degrees(self.crank_range or (0, math.tau))
            raise DesignError(
                f"With the crank at {math.degrees(crank):g}° the loop is singular or cannot "
                f"close. Keep it between {low:.2f}° and {high:.2f}°."
            )
        coupler = cmath.phase(across) + side * math.acos(cosine)
        rocker = cmath.phase(end + cmath.rect(self.coupler, coupler) - self.ground)
        return np.array([crank, coupler, rocker])

    def poses_at(self, joint: complex) -> list[Floats]:
        """The two that put the joint of coupler and rocker here."""
        cosine, swung = _cosine(self.crank, abs(joint), self.coupler), joint - self.ground
        name = f"({joint.real * 1000:g}, {joint.imag * 1000:g})"
        if abs(cosine) > 1:
            raise DesignError(f"{name} is beyond the crank and coupler. Choose another point.")
        if (miss := abs(abs(swung) - self.rocker)) > _CLOSES_WITHIN_M:
            raise DesignError(f"{name} is {miss * 1000:.1f} mm off the rocker's arc. Move it on.")
        cranks = [cmath.phase(joint) + side * math.acos(cosine) for side in (1, -1)]
        return [
            np.array([each, cmath.phase(joint - cmath.rect(self.crank, each)), cmath.phase(swung)])
            for each in cranks
        ]

    def pins(self, pose: Floats) -> list[complex]:
        """From the crank's pivot to the rocker's."""
        end = cmath.rect(self.crank, pose[0])
        return [0, end, end + cmath.rect(self.coupler, pose[1]), self.ground]

    def energy(self, pose: Floats, speeds: Floats) -> tuple[float, float]:
        """Kinetic and potential."""
        return float(speeds @ self._inertia(pose) @ speeds / 2), float(self._moments @ np.sin(pose))

    def accelerations(self, pose: Floats, speeds: Floats, torque: float = 0) -> Floats:
        """Forward dynamics: what this torque on the crank does. The pin's force is solved too."""
        closure, curving = self._closure(pose, speeds)
        system = np.zeros((5, 5))
        system[:3, :3], system[:3, 3:], system[3:, :3] = self._inertia(pose), -closure.T, closure
        forces = np.array([torque, 0, 0]) - self._bias(pose, speeds)
        try:
            return np.asarray(np.linalg.solve(system, np.concatenate([forces, curving]))[:3])
        except np.linalg.LinAlgError:
            raise DesignError(_UNDECIDED) from None

    def release(self, pose: Floats, duration_s: float) -> Motion:
        """It swings freely from rest, through the crank's limits if it gets that far."""

        def change(_: float, state: Floats) -> Floats:
            return np.concatenate([state[3:], self.accelerations(state[:3], state[3:])])

        seconds, start = np.linspace(0, duration_s, 1001), np.r_[pose, 0, 0, 0]
        swing = solve_ivp(change, (0, duration_s), start, "DOP853", seconds, rtol=1e-9, atol=1e-9)
        if not swing.success:
            raise DesignError(_UNDECIDED)
        states = np.asarray(swing.y, dtype=float).T
        changes = np.array([change(0, state) for state in states])
        return Motion(seconds, states[:, :3], states[:, 3:], changes[:, 3:])

    def drift_percent(self, swing: Motion) -> Floats:
        """Of the starting energy, or of the greatest kinetic energy if that is more."""
        kinetic, potential = np.array(list(map(self.energy, swing.position, swing.speed))).T
        total = kinetic + potential
        return np.asarray(100 * (total - total[0]) / max(abs(total[0]), kinetic.max(), 1e-12))

    def drive(self, crank: Motion) -> tuple[Motion, Floats]:
        """Inverse dynamics: how the links follow the crank, and the torque that its motor needs."""
        rows, torques = [], []
        for angle, speed, acceleration in zip(*crank[1:], strict=True):
            pose = self.pose(angle)
            closure, _ = self._closure(pose, np.zeros(3))
            ratios = np.r_[1, np.linalg.solve(closure[:, 1:], -closure[:, 0])]
            speeds = ratios * speed
            bending = np.linalg.solve(closure[:, 1:], self._closure(pose, speeds)[1])
            accelerations = ratios * acceleration + np.r_[0, bending]
            rows.append((pose, speeds, accelerations))
            torques.append(
                ratios @ (self._inertia(pose) @ accelerations + self._bias(pose, speeds))
            )
        poses, all_speeds, all_accelerations = np.array(rows).swapaxes(0, 1)
        links = Motion(crank.seconds, np.unwrap(poses, axis=0), all_speeds, all_accelerations)
        return links, np.array(torques)

    @property
    def _moments(self) -> Floats:
        """Gravity's torque on each angle with its link level."""
        m1, m2, m3 = self.masses
        levers = (m1 / 2 + m2) * self.crank, m2 * self.coupler / 2, m3 * self.rocker / 2
        return np.array([GRAVITY_M_S2 * lever for lever in levers])

    @property
    def _shared_inertia(self) -> float:
        return self.masses[1] * self.crank * self.coupler / 2

    def _inertia(self, pose: Floats) -> Floats:
        (m1, m2, m3), shared = self.masses, self._shared_inertia * math.cos(pose[0] - pose[1])
        return np.array(
            [
                [(m1 / 3 + m2) * self.crank**2, shared, 0],
                [shared, m2 * self.coupler**2 / 3, 0],
                [0, 0, m3 * self.rocker**2 / 3],
            ]
        )

    def _bias(self, pose: Floats, speeds: Floats) -> Floats:
        """The centrifugal and gravity torques."""
        shared = self._shared_inertia * math.sin(pose[0] - pose[1])
        centrifugal = shared * np.array([speeds[1] ** 2, -(speeds[0] ** 2), 0])
        return np.asarray(centrifugal + self._moments * np.cos(pose))

    def _closure(self, pose: Floats, speeds: Floats) -> tuple[Floats, Floats]:
        """K and b, where the loop stays closed if K speeds = 0 and K accelerations = b."""
        lengths = np.array([self.crank, self.coupler, -self.rocker])
        x, y = lengths * np.cos(pose), lengths * np.sin(pose)
        return np.array([-y, x]), np.array([x, y]) @ speeds**2


def _cosine(a: float, b: float, c: float) -> float:
    """Of the angle between sides a and b. Beyond ±1 there is no such triangle."""
    return (a * a + b * b - c * c) / (2 * a * b) if a * b else math.inf
