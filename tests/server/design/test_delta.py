"""The delta's dynamics, against finite differences of the firmware's kinematics."""

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid

from chessbot.design.cubic import circle, cubic
from chessbot.design.delta import Delta, Load
from chessbot.profile import load_profile
from chessbot_firmware import kinematics

SIZES = load_profile("delta").mechanism
DELTA, FIRMWARE = Delta(SIZES), kinematics.build(SIZES.model_dump())
PATH = circle((0.03, -0.05, -0.48), 0.15, 0.8)


def rate(values):
    return np.gradient(values, PATH.seconds, axis=0, edge_order=2)


def potential(angles, load):
    platform = np.array([FIRMWARE.position(pose) for pose in angles])[:, 2] / 1000
    knees = -0.26 * np.sin(angles).sum(axis=1)
    moment = (load.arm_kg + load.forearm_kg) / 2 * knees
    moment += (load.platform_kg + 1.5 * load.forearm_kg) * platform
    return moment * (9.81 if load.hanging else -9.81)


def test_the_published_cubic():
    turn = cubic(0, 2 * np.pi, 5)
    assert np.polyfit(turn.seconds, turn.position, 3) == pytest.approx(
        [-0.1005, 0.7540, 0, 0], abs=5e-5
    )


def test_both_published_roots():
    out, inward = Delta(load_profile("pen-delta").mechanism).roots(np.array([0, 0, -0.9]))
    assert out[:2] == pytest.approx([-0.358327, -0.358194], abs=5e-7)
    assert inward[:2] == pytest.approx([-2.51816, -2.5181], abs=5e-6)


def test_the_joints_move_as_the_firmware_would_move_them():
    joints = DELTA.effort(PATH, Load(1, 1, 1, True)).joints
    angles = np.array([FIRMWARE.angles_at(*point) for point in PATH.position * 1000])
    assert joints.position == pytest.approx(angles)
    assert joints.speed == pytest.approx(rate(angles), abs=0.005)
    assert joints.acceleration == pytest.approx(rate(joints.speed), abs=0.1)


@pytest.mark.parametrize("hanging", [True, False])
def test_the_motors_work_becomes_energy(hanging):
    load = Load(0.3, 0.1, 0.7, hanging)
    joints, torque = DELTA.effort(PATH, load)
    work = cumulative_trapezoid((torque * joints.speed).sum(axis=1), PATH.seconds, initial=0)
    energy = potential(joints.position, load)
    energy += (0.3 / 3 + 0.1 / 2) * 0.26**2 * (joints.speed**2).sum(axis=1) / 2
    energy += (0.7 + 1.5 * 0.1) * (PATH.speed**2).sum(axis=1) / 2
    assert np.ptp(energy) > 1
    assert work == pytest.approx(energy - energy[0], abs=1e-3)


def test_holding_torque_is_the_slope_of_the_potential():
    load, point = Load(0.3, 0.1, 0.7, False), np.array([[0.1, -0.2, -0.48]])
    angles, nudges = DELTA.roots(point)[0], 1e-5 * np.eye(3)
    slopes = (potential(angles + nudges, load) - potential(angles - nudges, load)) / 2e-5
    assert DELTA.holding_torque(point, load)[0] == pytest.approx(slopes, rel=1e-6)


def test_gearing_keeps_the_power():
    coupled = SIZES.model_copy(update={"coupling": 0.4})
    speeds, torque = np.array([1.0, -2, 0.5]), np.array([0.3, 0.7, -1.1])
    steps = Delta(coupled).motor_steps(speeds)
    assert steps == pytest.approx(kinematics.build(coupled.model_dump()).to_steps(speeds))
    shafts = steps / 3200 * 2 * np.pi
    assert Delta(coupled).motor_torque(torque) @ shafts == pytest.approx(torque @ speeds)
