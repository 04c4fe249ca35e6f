"""Each mechanism's maths, against itself and against the simulator's own."""

import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from chessbot.profile import ProfileError, builtin_names, load_profile, parse_profile
from chessbot_firmware import kinematics
from chessbot_simulator.world import mechanisms

SHARE = st.floats(0, 1)


def settings(name, **changes):
    return load_profile(name).model_dump()["mechanism"] | changes


@pytest.mark.parametrize("name", builtin_names())
def test_forward_after_inverse_is_the_identity_in_the_firmware_and_in_the_simulator(name):
    coupled = settings(name, coupling=0.4)
    firmware, simulator = kinematics.build(coupled), mechanisms.build(coupled)
    (width, depth), boundary = coupled["travel_mm"], load_profile(name).drawing.boundary_mm
    corners = np.array(boundary or [(0, 0), (width, 0), (width, depth), (0, depth)])

    @given(st.lists(SHARE, min_size=len(corners), max_size=len(corners)))
    def check(weights):
        assume(sum(weights) > 0.01)
        x, y = np.average(corners, axis=0, weights=np.array(weights) ** 4 + 1e-12).tolist()
        steps = firmware.steps(x, y)
        assert firmware.point(steps) == pytest.approx((x, y), abs=2e-4)
        point, facing = simulator.tool(np.array(steps)[:, None])
        assert point[0] == pytest.approx(complex(x, y), abs=2e-4)
        assert np.ravel(facing)[0] == pytest.approx(np.exp(1j * firmware.heading(x, y)), abs=1e-5)

    check()


@pytest.mark.parametrize(
    ("name", "point", "degrees"),
    [
        ("sand-table", (191 + 94, 191 + 94), (90, 0)),
        ("pen-arm", (45 + 50, 50), (90, 180)),
        ("pen-five-bar", (250 + 100, 460), (12.657, -31.521)),
    ],
)
def test_known_poses(name, point, degrees):
    mechanism = kinematics.build(settings(name, elbow="left"))
    angles = mechanism.to_angles(mechanism.steps(*point))
    assert [math.degrees(angle) for angle in angles] == pytest.approx(degrees, abs=1e-3)


def test_the_published_deltas_angles():
    angles = kinematics.build(settings("pen-delta")).angles_at(0, 0, -900)
    assert angles == pytest.approx([-0.358327, -0.358194, -0.358194], abs=1e-6)


@pytest.mark.parametrize("start_deg", [(80, 10), (10, 80), (800, -350)])
def test_a_scara_takes_the_elbow_and_the_turn_with_the_least_rotation(start_deg):
    scara = kinematics.build(settings("sand-table"))
    near = scara.to_steps([math.radians(angle) for angle in start_deg])
    turned = np.subtract(
        scara.to_angles(scara.steps(191 + 94, 191 + 94, near)), np.radians(start_deg)
    )
    assert np.abs(np.degrees(turned)) == pytest.approx([10, 10])


@pytest.mark.parametrize("name", ["scara", "parallelogram", "five-bar", "delta"])
@given(st.tuples(*[st.floats(3, 527)] * 4))
def test_no_motor_outruns_its_limit_anywhere_on_a_line(name, ends):
    start, end = ends[:2], ends[2:]
    assume(math.dist(start, end) > 0.1)
    mechanism = MECHANISMS[name]
    steps = [mechanism.steps(x, y) for x, y in np.linspace(start, end, 60).tolist()]
    rates = np.diff(steps, axis=0) / (math.dist(start, end) / 59)
    speed, accel, _ = mechanism.limits(start, end)
    assert np.abs(rates).max() * speed <= 4000
    curving = np.abs(np.diff(rates, axis=0)).max() / (math.dist(start, end) / 59)
    assert np.abs(rates).max() * accel + curving * speed**2 <= 24_000


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("five-bar", {"link_mm": 400, "tool_link_mm": 400, "least_bend_deg": 10}),
        ("delta", {"forearm_mm": 330, "depth_mm": 100, "least_bend_deg": 0}),
    ],
)
def test_no_point_is_allowed_that_needs_the_links_assembled_the_other_way(name, changes):
    mechanism = kinematics.build(settings(name, **changes))
    points = np.random.default_rng(0).uniform(-300, 600, (2000, 2)).tolist()
    allowed = [point for point in points if not mechanism.pose_obstacle(*point)]
    assert allowed
    for point in allowed:
        assert mechanism.point(mechanism.steps(*point)) == pytest.approx(point, abs=0.5)


def test_a_delta_keeps_its_forearms_out_of_one_plane():
    flat = kinematics.build(settings("delta", forearm_mm=382, depth_mm=25))
    assert "too near a singular pose" in flat.pose_obstacle(265, 265)


MECHANISMS = {name: kinematics.build(settings(name)) for name in builtin_names()}


@pytest.mark.parametrize(
    ("name", "change", "named"),
    [
        ("scara", "upper_mm = 300", r"\([\d., ]+\) .*is beyond the"),
        ("scara", "base_mm = [265, 265]", r"\(\d.*\)"),
        ("five-bar", "least_bend_deg = 60", "singular"),
        ("delta", "depth_mm = 800", "beyond the reach"),
        ("pen-arm", "homing = 'by_hand'", "servos"),
        ("scara", "elbow = 'nearest'", "could pass limits_deg"),
        ("scara", "kind = 'polar'", "mechanism.kind must be one of"),
        ("scara", "forearm_mm = 500", "mechanism.forearm_mm is not a key"),
    ],
)
def test_a_machine_that_cannot_reach_is_refused_naming_the_point(name, change, named):
    with pytest.raises(ProfileError, match=named):
        parse_profile(f'extends = "{name}"\n[mechanism]\n{change}', "mine")
