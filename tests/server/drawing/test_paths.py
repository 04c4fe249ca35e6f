"""From a sketch to the firmware's strokes."""

from itertools import pairwise

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from chessbot.drawing.area import Area
from chessbot.drawing.comparing import worst_deviation_mm
from chessbot.drawing.formats import read_drawing
from chessbot.drawing.placing import place
from chessbot.drawing.strokes import MOST_WAYPOINTS, strokes, travel
from chessbot.drawing.track import DrawingError, pairs
from chessbot.profile import Machine, load_profile
from support import profile_with

SAND = Machine.of(load_profile("sand-table"))
STRIP = {"boundary_mm": [(10, 10), (10, 110), (520, 110), (520, 10)]}


def placed(text, profile, name="a.csv", fit=False):
    return place(read_drawing(name, text.encode()), Machine.of(profile), fit)


def points_of(stroke):
    return np.array([complex(x, y) for x, y, _ in stroke])


def test_what_is_outside_follows_the_nearest_side_and_the_rest_keeps_its_course():
    track, moved = placed("20,-10\n60,30", profile_with(drawing=STRIP))
    assert moved == 1
    assert worst_deviation_mm(track.strokes(), [np.array([20 + 10j, 40 + 10j, 60 + 30j])]) < 0.2


def test_fitting_and_theta_rho_are_centred_and_as_large_as_can_be():
    profile = profile_with(drawing=STRIP)
    track, moved = placed("-1,7\n3,9", profile, fit=True)
    assert (track.points.tolist(), moved) == (pytest.approx([165 + 10j, 365 + 110j]), 0)
    track, moved = placed("0 1\n7 1", profile, "a.thr")
    assert (abs(track.points - (265 + 60j)), moved) == (pytest.approx(50), 0)
    with pytest.raises(DrawingError, match="Leave --scale out"):
        place(read_drawing("a.thr", b"0 1"), SAND, unit_mm=50)
    assert placed("5,5", profile, fit=True)[0].points.tolist() == [265 + 60j]


def test_a_tool_that_cannot_lift_draws_its_lifts():
    assert len(placed("1,1\n\n9,9", SAND.profile)[0].strokes()) == 1


def test_what_is_out_of_reach_is_refused_with_its_line():
    with pytest.raises(DrawingError, match=r"line 2: .*\(600.0, 9.0\).*outside the travel.*--fit"):
        placed("9,9\n600,9", profile_with())
    holed = profile_with("sand-table", mechanism={"upper_mm": 100, "lower_mm": 88})
    with pytest.raises(DrawingError, match=r"line 3: the way there passes \(180.*beyond the reach"):
        placed("-50,50\n-50,0\n50,0", holed)


_NEAR_THE_HUB = st.sampled_from([0, 0.1, -0.2, 0.25, -0.3]) | st.floats(-30, 30)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.tuples(_NEAR_THE_HUB, _NEAR_THE_HUB), min_size=1, max_size=8))
def test_strokes_are_small_join_up_follow_the_drawing_and_avoid_the_hub(corners):
    track, _ = placed("\n".join(f"{x},{y}" for x, y in corners), SAND.profile)
    made = list(strokes(track, SAND))
    assert all(len(stroke) <= MOST_WAYPOINTS for stroke in made)
    assert all(before[-1] == after[0] for before, after in pairwise(made))
    path = np.concatenate([points_of(stroke) for stroke in (*made, made[-1][-1:])])
    assert worst_deviation_mm(track.strokes(), [path]) < 0.5
    assert shapely.LineString(pairs(path)).distance(shapely.Point(191, 191)) > 0.23


def test_the_way_between_strokes_goes_round_the_hub_too():
    here, end, path = (300.0, 191.0), (190.75, 191.0), []
    while way := travel(here, end, SAND):
        here, path = way[-1][:2], [*path, *points_of(way)]
    line = shapely.LineString([*pairs(np.array(path)), end])
    assert line.distance(shapely.Point(191, 191)) > 0.23


@pytest.mark.parametrize("end", [(191.01, 191.25), (191.045, 191.246), (191.06, 191.243)])
def test_beside_the_hub_the_way_leaves_no_last_hop_to_the_stroke(end):
    here = (376.0, 191.0)
    while way := travel(here, end, SAND):
        here = way[-1][:2]
    assert here == end


def test_no_motor_goes_too_fast_past_the_hub():
    kinematics = SAND.moves.kinematics
    track, _ = placed("-1.5,5.8\n-1.1,-1.6\n-1.7,1\n-0.3,0.02\n-0.065,1", SAND.profile)
    for stroke in strokes(track, SAND):
        trajectory, steps = SAND.moves.stroke(stroke), [kinematics.steps(*stroke[0][:2])]
        while trajectory.left_s:
            trajectory.advance(0.01)
            steps.append(kinematics.steps(*trajectory.point, steps[-1]))
        assert abs(np.diff(steps, axis=0)).max() <= 0.01 * kinematics.motor_limits[0]


def test_a_stray_line_and_a_missing_one_both_count():
    short, long = np.array([0, 10 + 0j]), np.array([0, 10, 10 + 3j])
    assert worst_deviation_mm([short], [long]) == worst_deviation_mm([long], [short]) == 3


def test_a_machine_with_no_boundary_draws_within_its_travel():
    assert Area(profile_with()).largest_circle() == (265 + 265j, 260)
