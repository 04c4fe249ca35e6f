import asyncio
import math

import pytest

from chessbot.profile import Machine
from chessbot.profile.validation import homing_s
from chessbot_simulator.chip import ChipError
from support import in_virtual_time, profile_with
from support.scripted_server import scripted


@pytest.mark.parametrize("at", [(529, 529), (0.3, 40), (-2, -2), (40, -1), (25.33, 25.71)])
@in_virtual_time
async def test_homing_from_anywhere_is_right_to_about_a_step(at):
    async with scripted(at=at) as robot:
        assert await robot.order("home") is None
        await robot.order("park", (50, 40))
        assert robot.world.carriage() == pytest.approx((50, 40), abs=0.15)
        assert robot.world.faults == []


@pytest.mark.parametrize("name", ["scara", "parallelogram", "five-bar", "delta"])
@in_virtual_time
async def test_homing_from_a_corner_to_a_corner_hits_nothing(name):
    async with scripted(at=(527, 3), profile=profile_with(name)) as robot:
        for corner in (3, 3), (527, 527):
            assert await robot.order("home", rest=corner) is None
            assert robot.world.carriage() == pytest.approx(corner, abs=0.5)
        assert robot.world.faults == []


@in_virtual_time
async def test_a_delta_stopped_out_of_its_plane_is_not_homed():
    async with scripted(at=(265, 265), profile=profile_with("delta")) as robot:
        await robot.order("home", rest=(265, 265))
        robot.give("home")
        await asyncio.sleep(0.25)
        robot.reply({"stop": True})
        await asyncio.sleep(3)
        assert await robot.order("park", (40, 40), resume=True) == "not_homed"
        assert robot.world.faults == []


@pytest.mark.parametrize("mechanism", [{}, {"step_mm": 0.025}, {"accel_mm_s2": 400}])
@in_virtual_time
async def test_homing_takes_as_long_as_the_check_of_a_profile_reckons(mechanism):
    profile, loop = profile_with(mechanism=mechanism), asyncio.get_running_loop()
    async with scripted(at=(529, 529), profile=profile) as robot:
        await robot.order("sense")
        began_s = loop.time()
        assert await robot.order("home") is None
        assert loop.time() - began_s == pytest.approx(homing_s(Machine(profile)) + 1, abs=1.5)


@pytest.mark.parametrize(
    ("kind", "points", "fault"),
    [
        ("park", [(600, 40)], "out_of_bounds"),
        ("carry", [(40, 40), (-5, 60), (40, 100)], "out_of_bounds"),
        ("carry", [(40, 40), (4, 40)], "out_of_bounds"),
        ("carry", [(40, 40)], "bad_order"),
        ("dance", [(40, 40)], "bad_order"),
    ],
)
@in_virtual_time
async def test_an_unsafe_order_is_refused_before_anything_moves(kind, points, fault):
    async with scripted() as robot:
        await robot.order("home")
        home = robot.world.carriage()
        assert await robot.order(kind, *points) == fault
        assert await robot.order("park", (40, 40)) == fault
        assert robot.world.carriage() == home
        assert await robot.order("park", (40, 40), resume=True) is None


@in_virtual_time
async def test_nothing_moves_before_homing():
    async with scripted(at=(30, 20)) as robot:
        assert await robot.order("park", (40, 40)) == "not_homed"
        assert robot.world.carriage() == pytest.approx((30, 20))


@in_virtual_time
async def test_an_order_sent_twice_is_carried_out_once():
    async with scripted(("P", 40, 100), ("N", 100, 100)) as robot:
        await robot.order("home")
        await robot.order("carry", (40, 100), (40, 160))
        robot.give("carry", (100, 100), (100, 160), id=2)
        await asyncio.sleep(10)
        assert [round(piece.y) for piece in robot.world.pieces.all()] == [160, 100]


@in_virtual_time
async def test_the_solenoid_is_off_within_a_second_of_a_delivery():
    async with scripted(("P", 40, 100)) as robot:
        await robot.order("home")
        await robot.order("carry", (40, 100), (40, 160))
        assert robot.report["checked"] == "2"
        assert robot.world.magnet_up
        assert robot.world.now_us - robot.world.pieces.rested_us < 1e6


@in_virtual_time
async def test_the_solenoid_is_never_on_for_longer_than_it_may_be():
    async with scripted(at=(500, 500), profile=profile_with(magnet={"max_on_s": 5})) as robot:
        assert await robot.order("home") == "magnet_overdue"
        assert robot.world.magnet_up
        assert robot.world.faults == []


@pytest.mark.parametrize("runtime", ["cpython", "micropython"])
@pytest.mark.parametrize("error", ["ZeroDivisionError", "KeyboardInterrupt"])
@in_virtual_time
async def test_any_exception_switches_the_solenoid_and_the_motors_off(error, runtime):
    if runtime == "micropython":
        pytest.importorskip("micropython_unix")
    patch = (
        "from chessbot_firmware.drivers.inputs import Button, Switch\n"
        "Button.closed = Switch.closed\n"
        f"def fail(self):\n    raise {error}\n"
        "Switch.closed = fail"
    )
    async with scripted(patch=patch, runtime=runtime) as robot:
        with pytest.raises(ChipError, match=error):
            await robot.order("home")
        assert robot.world.now_us > 1e6
        assert robot.world.magnet_up
        assert not any(motor.enabled for motor in robot.world.motors)


@in_virtual_time
async def test_running_into_a_switch_stops_the_robot_and_forgets_home():
    async with scripted() as robot:
        await robot.order("home")
        await robot.order("park", (40, 40))
        for motor in (0, 1):
            robot.world.slip(motor, -40)
        assert await robot.order("park", (3, 40)) == "switch_hit"
        assert robot.report["homed"] == "0"


@in_virtual_time
async def test_retries_back_off_and_end_when_the_server_is_back():
    async with scripted() as robot:
        robot.reachable = False
        await asyncio.sleep(30)
        first, second, *_, last_but_one, last = robot.connected_at_s
        assert second - first < 0.3
        assert 2.5 < last - last_but_one < 5.2
        robot.reachable = True
        assert await robot.order("home") is None


@in_virtual_time
async def test_the_trains_keep_coming_on_a_chip_that_takes_7_ms_to_build_a_frame():
    patch = (
        "import time\nfrom chessbot_firmware.motion.frames import Frames\nbuild = Frames.build\n"
        "Frames.build = lambda self: time.sleep_ms(7) or build(self)"
    )
    async with scripted(("P", 100, 100), ("N", 400, 300), patch=patch) as robot:
        await robot.order("home")
        robot.give("carry", (100, 100), (160, 160))
        while robot.report["done"] != "2":
            await asyncio.sleep(0.01)
        assert await robot.order("carry", (400, 300), (100, 400)) is None
        assert robot.world.faults == []


@in_virtual_time
async def test_parking_that_is_overtaken_again_and_again_still_rests_the_solenoid():
    async with scripted() as robot:
        await robot.order("home")
        for corner in [(500, 500), (500, 40), (40, 500), (40, 40)] * 15:
            robot.give("park", corner)
            await asyncio.sleep(0.7)
        assert await robot.order("park", (40, 40)) is None
        assert robot.world.faults == []


@pytest.mark.parametrize(("name", "build_ms"), [("reference", 14), ("five-bar", 16)])
@in_virtual_time
async def test_watching_the_sensor_never_starves_the_motors_on_a_slow_chip(name, build_ms):
    patch = (
        "import time\nfrom chessbot_firmware.motion.frames import Frames\nbuild = Frames.build\n"
        f"def slow(self):\n    time.sleep_ms({build_ms} * (self._slices_a_frame > 2))\n"
        "    return build(self)\nFrames.build = slow"
    )
    async with scripted(("P", 200, 100), profile=profile_with(name), patch=patch) as robot:
        await robot.order("home")
        await robot.order("scan", (100, 100), (400, 100), speed_mm_s=110)
        assert robot.report["found"].count(",") == 6
        assert robot.world.faults == []


@in_virtual_time
async def test_parking_rests_the_solenoid_even_if_the_steps_are_too_coarse_to_get_there():
    joints = profile_with("scara").model_dump()["mechanism"]["joints"]
    coarse = profile_with("scara", mechanism={"joints": [each | {"ratio": 1} for each in joints]})
    async with scripted(profile=coarse) as robot:
        await robot.order("home")
        misses_mm = []
        for x in (40, 100, 160, 220):
            await robot.order("park", (x, 40))
            misses_mm.append(math.dist(robot.world.carriage(), (x, 40)))
            assert robot.world.magnet_up
        assert max(misses_mm) > 0.5
