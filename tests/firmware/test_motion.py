import math
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from chessbot.profile import Machine
from chessbot_firmware.motion import lookahead, trajectory
from chessbot_firmware.motion.frames import TICK_US, Frames
from support import profile_with

MOVES = Machine(profile_with()).moves
coordinates = st.floats(15, 525).map(lambda mm: round(mm, 2))
points = st.tuples(coordinates, coordinates)
paths = st.lists(st.tuples(coordinates, coordinates, st.floats(0, 30)), min_size=2, max_size=6)


def frames_of(move, counts):
    frames = Frames(move, MOVES.kinematics.steps, counts, [[], []], 13_333, 40_000)
    while frames.build():
        yield frames


def whole_steps(point):
    return [round(steps) for steps in MOVES.kinematics.steps(*point[:2])]


def track(move, seconds=0.002, brake_after_s=math.inf):
    found = [move.point]
    while move.left_s:
        if len(found) * seconds > brake_after_s:
            move.brake()
        move.advance(seconds)
        found.append(move.point)
    return np.array(found)


@settings(max_examples=30)
@given(st.lists(points, min_size=2, max_size=6))
def test_the_pulses_sent_add_up_to_the_position_with_no_drift(stops):
    counts = whole_steps(stops[0])
    for stop in stops[1:]:
        for frames in frames_of(MOVES.travel(MOVES.kinematics.point(counts), stop), counts):
            for motor, train in enumerate(frames.trains):
                counts[motor] += frames.directions[motor] * (len(train) // 2)
                assert all(0 < ticks < 2**15 for ticks in train)
        assert MOVES.kinematics.point(counts) == pytest.approx(stop, abs=0.11)


@settings(max_examples=30)
@given(paths)
def test_each_train_and_its_start_delay_fill_the_frame(path):
    for frames in frames_of(MOVES.carry(path), whole_steps(path[0])):
        for train in frames.trains:
            assert 100 + len(train) + sum(train) * TICK_US == pytest.approx(
                frames.duration_us, abs=200
            )


@settings(max_examples=40)
@given(paths)
@example([(15, 16, 0), (28, 516, 1), (15, 15, 0)])
def test_a_carry_stays_within_the_limits_in_tow(path):
    move = MOVES.carry(path)
    for (seconds, _, _, vx, vy, ax, ay, *_), after in pairwise(move.phases):
        assert math.hypot(ax, ay) <= 808
        assert math.dist((vx + ax * seconds, vy + ay * seconds), after[3:5]) < 0.05
    # Over 2 ms, the last bit of a 32-bit position beyond 512 mm would pass for 15 mm/s².
    velocities = np.diff(track(move, 0.004), axis=0)[:-1] / 0.004
    assert move.point == pytest.approx(path[-1][:2], abs=0.02)
    assert np.linalg.norm(velocities, axis=1).max(initial=0) <= 120.1
    assert np.linalg.norm(np.diff(velocities, axis=0), axis=1).max(initial=0) / 0.004 <= 808


@pytest.mark.parametrize("brake_after_s", np.arange(0.05, 1.2, 0.1))
def test_braking_is_prompt_and_stays_on_the_path(brake_after_s):
    path = [(100, 100, 0), (160, 100, 12), (200, 140, 12), (200, 400, 0)]
    whole, braked = track(MOVES.carry(path)), track(MOVES.carry(path), 0.002, brake_after_s)
    assert len(braked) * 0.002 < brake_after_s + 0.28
    assert np.linalg.norm(whole - braked[-1], axis=1).min() < 0.15
    assert np.linalg.norm(np.diff(braked, 2, axis=0), axis=1)[:-1].max() / 0.002**2 < 850


@settings(max_examples=100)
@given(points, points)
def test_a_departure_has_the_sensor_under_the_piece_on_its_mark(piece, end):
    move = MOVES.depart(piece, [(*piece, 0)], end)
    marks = [
        MOVES.kinematics.point(frames.counts)
        for frames in frames_of(move, whole_steps(piece))
        if frames.ends_on_mark
    ]
    x, y = marks[0] if marks else move.point
    assert math.dist((x + 18.25, y), piece) < 11
    assert move.point == pytest.approx(end, abs=0.02)


def test_the_estimate_of_a_line_is_what_the_plan_takes():
    for end in [(100.5, 100), (110, 105), (400, 400)]:
        estimate = lookahead.line_seconds((100, 100), end, MOVES.kinematics.limits)
        assert estimate == pytest.approx(MOVES.travel((100, 100), end).seconds)


@settings(max_examples=20)
@given(paths)
def test_32_bit_floats_give_the_same_move(path):
    def counts_sent(path):
        move = MOVES.carry(path)
        return [list(frames.counts) for frames in frames_of(move, whole_steps(path[0]))], move

    double, _ = counts_sent(path)
    with pytest.MonkeyPatch.context() as patch:
        for module in (lookahead, trajectory):
            patch.setattr(module, "sqrt", lambda value: np.sqrt(np.float32(value)))
        patch.setattr(trajectory, "array", lambda _, values: np.array(values, np.float32))
        single, move = counts_sent([tuple(map(np.float32, point)) for point in path])
    assert type(move.seconds) is np.float32 or not move.phases
    assert abs(len(single) - len(double)) <= 1
    assert np.abs(np.subtract(single[-1:], double[-1:])).max(initial=0) <= 1
    changes = np.diff(np.reshape(single, (-1, 2)), axis=0)
    assert np.abs(changes).max(initial=0) <= 120 * math.sqrt(2) * 10 * 0.04 + 1
