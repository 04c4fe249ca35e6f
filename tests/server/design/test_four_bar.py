"""The four-bar, against the energy of its rods taken as rows of particles."""

import math

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid

from chessbot.design import DesignError
from chessbot.design.cubic import cubic
from chessbot.design.four_bar import FourBar

LINKAGE = FourBar(0.4, 0.148, 0.254, 0.276, (0.5, 1.2, 0.8))


def energy(motion):
    def particles(poses):
        pins = np.array([LINKAGE.pins(pose) for pose in poses])
        return pins[:, :-1, None] + np.diff(pins)[..., None] * (np.arange(200) + 0.5) / 200

    now, soon = particles(motion.position), particles(motion.position + 1e-7 * motion.speed)
    each_kg = np.abs((soon - now) / 1e-7) ** 2 / 2 + 9.81 * now.imag
    return each_kg.mean(axis=2) @ LINKAGE.masses


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("crank_deg", [-146, -90, 0, 60, 146])
def test_the_loop_closes_and_the_joint_gives_the_pose_back(crank_deg, side):
    pose = LINKAGE.pose(math.radians(crank_deg), side)
    joint = LINKAGE.pins(pose)[2]
    assert joint == pytest.approx(0.4 + 0.276 * np.exp(1j * pose[2]))
    misses = np.abs(np.exp(1j * np.array(LINKAGE.poses_at(joint))) - np.exp(1j * pose))
    assert misses.max(axis=1).min() < 1e-9


@pytest.mark.parametrize(
    "lengths", [(400, 148, 254, 276), (300, 250, 100, 300), (300, 250, 500, 200), (4, 1, 3.5, 3)]
)
def test_the_cranks_range_is_where_the_loop_closes(lengths):
    linkage = FourBar(*lengths, (1, 1, 1))
    low, high = linkage.crank_range or (0, math.tau)
    for crank in np.linspace(low + 1e-3, high - 1e-3, 50):
        assert abs(linkage.pins(linkage.pose(crank))[2] - lengths[0]) == pytest.approx(lengths[3])
    for crank in np.add(linkage.crank_range, (-1e-3, 1e-3)) if linkage.crank_range else ():
        with pytest.raises(DesignError, match="cannot close"):
            linkage.pose(crank)


def test_a_free_swing_keeps_its_energy_through_the_cranks_limit():
    swing = LINKAGE.release(LINKAGE.pose(math.pi / 3), 1)
    assert np.degrees(swing.position[:, 0].min()) == pytest.approx(-146.73, abs=0.05)
    assert np.ptp(energy(swing)) < 1e-3
    assert np.abs(LINKAGE.drift_percent(swing)).max() < 1e-5
    assert np.abs(LINKAGE.drift_percent(swing._replace(speed=swing.speed * 1.01))).max() > 1


def test_the_motors_work_becomes_energy_and_forward_dynamics_undo_inverse():
    links, torque = LINKAGE.drive(cubic(-2, 4, 0.7))
    work = cumulative_trapezoid(torque * links.speed[:, 0], links.seconds, initial=0)
    assert work == pytest.approx(energy(links) - energy(links)[0], abs=1e-3)
    forward = list(map(LINKAGE.accelerations, links.position, links.speed, torque))
    assert np.array(forward) == pytest.approx(links.acceleration)
