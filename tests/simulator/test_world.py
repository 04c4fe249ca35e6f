"""The simulator must catch what would go wrong. These tests drive its pins by hand."""

import pytest

from chessbot_simulator.world import Piece, World
from support import profile_with

ENABLE, STEP, DIR = (14, 13), (33, 26), (32, 25)
SOLENOID, SENSOR, X_SWITCH = 4, 39, 2


class Pins:
    def __init__(self, *pieces, at=(100, 100), **tables):
        profile = profile_with(**tables).model_dump()
        self.world = World(profile, [Piece(*piece) for piece in pieces], carriage=at)
        self.now_us = 0
        for pin in ENABLE:
            self.set(pin, 0)

    def set(self, pin, level, then_ms=100):
        self.world.output(self.now_us, pin, level)
        self.now_us += 1000 * then_ms

    def move_x(self, mm, speed_mm_s=15):
        period_us = round(1e5 / speed_mm_s)
        for pin in DIR:
            self.set(pin, int(mm < 0))
        for pin in STEP:
            self.world.drives.train(
                self.now_us, pin, 1, [period_us - 2, 2] * round(abs(mm) * 10), False
            )
        self.now_us += round(abs(mm) * 10) * period_us + 1000

    def faults(self):
        self.set(SOLENOID, int(self.world.magnet_up))
        return [fault.kind for fault in self.world.faults]


def test_a_raised_magnet_carries_the_piece_above_it():
    pins = Pins(("N", 100, 100), ("P", 130, 130))
    pins.move_x(60)
    assert pins.faults() == []
    assert pins.world.pieces.all() == [("N", 160, 100), ("P", 130, 130)]


def test_a_lowered_magnet_passes_under_a_piece():
    pins = Pins(("P", 130, 100))
    pins.set(SOLENOID, 1)
    pins.move_x(60)
    assert pins.faults() == []
    assert pins.world.pieces.all() == [("P", 130, 100)]


def test_a_piece_trails_by_the_lag():
    pins = Pins(("N", 100, 100), pieces={"lag_mm": 3})
    pins.move_x(60)
    assert pins.faults() == []
    assert pins.world.pieces.all()[0].x == pytest.approx(157)


def test_a_collision_is_caught():
    pins = Pins(("N", 100, 100), ("P", 130, 126.5))
    pins.move_x(60)
    assert pins.faults() == ["collision"]


def test_a_snag_is_caught():
    pins = Pins(("P", 130, 108))
    pins.move_x(60)
    assert pins.faults() == ["snag"]


def test_steps_lost_to_a_disabled_driver_are_caught_and_move_nothing():
    pins = Pins()
    pins.set(ENABLE[1], 1)
    pins.move_x(1)
    assert pins.faults() == ["lost_step"]
    assert pins.world.carriage() == pytest.approx((100.5, 100.5))


def test_one_slipped_step_shows_in_where_the_piece_ends():
    pins = Pins(("N", 100, 100))
    pins.world.slip(0, -1)
    pins.move_x(60)
    assert pins.faults() == []
    assert pins.world.pieces.all()[0][1:] == pytest.approx((159.95, 99.95))


@pytest.mark.parametrize("speed_mm_s", [80, 300])
def test_motion_with_no_ramp_is_caught(speed_mm_s):
    pins = Pins()
    pins.move_x(60, speed_mm_s)
    assert set(pins.faults()) == {"limit"}


def test_a_piece_towed_too_fast_is_caught():
    pins = Pins(("N", 100, 100), pieces={"tow_speed_mm_s": 10})
    pins.move_x(10)
    pins.faults()
    assert [fault.what for fault in pins.world.faults] == ["the piece in tow goes too fast"]


def test_the_switch_closes_at_zero_and_the_frame_is_just_beyond():
    pins = Pins(at=(1, 100))
    assert pins.world.input(pins.now_us, X_SWITCH)[0] == 1
    pins.move_x(-1)
    assert pins.world.input(pins.now_us, X_SWITCH)[0] == 0
    pins.move_x(-3.2)
    assert pins.faults() == ["frame"]


def test_an_overheated_solenoid_is_caught():
    pins = Pins()
    pins.set(SOLENOID, 1, then_ms=30_100)
    assert pins.faults() == ["magnet"]


def test_moving_before_the_magnet_has_settled_is_caught():
    pins = Pins()
    pins.set(SOLENOID, 1, then_ms=0)
    pins.world.drives.train(pins.now_us + 70_000, STEP[0], 1, [100, 2], False)
    pins.now_us += 100_000
    assert pins.faults() == ["magnet"]


@pytest.mark.parametrize(("x", "level"), [(131, 0), (131.5, 1), (105.5, 0), (105, 1)])
def test_the_sensor_is_low_only_under_a_base(x, level):
    assert Pins(("P", x, 100)).world.input(0, SENSOR)[0] == level
