"""Each part that a profile can choose, against the simulator's model of it."""

import asyncio

import pytest

from chessbot_simulator.world.tmc2208 import crc
from support import in_virtual_time, profile_with
from support.scripted_server import scripted

FIRST, SECOND = profile_with().model_dump()["motors"]
UART = {"tx_pin": 17, "rx_pin": 16, "current_ma": 800, "microsteps": 2}
WITH_UART = [
    FIRST | {"uart": UART},
    SECOND | {"uart": UART | {"tx_pin": 19, "rx_pin": 18, "current_ma": 1200}},
]
INVERTED = {"inverted": True}
CHOICES = {
    "held solenoid": {"magnet": {"hold_duty": 0.4}},
    "electromagnet": {"magnet": {"kind": "electromagnet"}},
    "servo": {"magnet": {"kind": "servo", "up_us": 2000, "down_us": 1100, "settle_ms": 200}},
    "uart": {"motors": WITH_UART},
    "everything inverted": {
        "magnet": INVERTED | {"hold_duty": 0.4},
        "sensor": INVERTED,
        "switches": [{"pin": 21} | INVERTED, {"pin": 22, "pull_up": True} | INVERTED],
        "motors": [each | {"invert_dir": True, "invert_enable": True} for each in (FIRST, SECOND)],
        "stop_button": {"pin": 23} | INVERTED,
    },
}


@pytest.mark.parametrize("choice", CHOICES)
@in_virtual_time
async def test_a_piece_is_carried_and_no_coil_is_left_on(choice, runtime):
    pieces = ("P", 100, 100), ("N", 50, 50)
    async with scripted(*pieces, profile=profile_with(**CHOICES[choice]), runtime=runtime) as robot:
        assert await robot.order("home") is None
        assert await robot.order("carry", (100, 100), (160, 100)) is None
        assert robot.world.faults == []
        assert robot.world.pieces.points.round().tolist() == [[160, 100], [50, 50]]
        assert not robot.world.magnet.energised


@in_virtual_time
async def test_too_low_a_holding_duty_lets_the_magnet_rise():
    async with scripted(("N", 15, 10), profile=profile_with(magnet={"hold_duty": 0.1})) as robot:
        await robot.order("home")
        assert "snag" in [fault.kind for fault in robot.world.faults]


def test_the_simulated_driver_has_the_real_checksum():
    assert [crc(bytes.fromhex(frame)) for frame in ("050000", "05006F", "050080000001C0")] == [
        0x48,
        0x84,
        0xF6,
    ]


@in_virtual_time
async def test_drivers_get_their_current_and_warn_of_heat_before_they_shut_down():
    async with scripted(profile=profile_with(motors=WITH_UART)) as robot:
        await robot.order("home")
        drivers = robot.world.drives.drivers
        assert [each.current_ma for each in drivers.values()] == pytest.approx([800, 1200], abs=30)
        for celsius, hot, fault in (
            (60, "0", None),
            (125, "1", None),
            (155, "1", "driver_shut_down"),
        ):
            drivers[1].celsius = celsius
            await asyncio.sleep(6)
            assert await robot.order("park", (celsius, 40)) == fault
            assert robot.report["hot"] == hot


@in_virtual_time
async def test_a_driver_that_does_not_answer_stops_the_robot_before_it_moves():
    async with scripted(profile=profile_with(motors=WITH_UART), wiring=profile_with()) as robot:
        assert await robot.order("home") == "driver_silent"
        assert robot.world.busy_until_us == 0


@pytest.mark.parametrize("moving", [False, True])
@in_virtual_time
async def test_the_stop_button_halts_at_once_is_reported_and_latches(moving, runtime):
    async with scripted(profile=profile_with(stop_button={"pin": 23}), runtime=runtime) as robot:
        await robot.order("home")
        if moving:
            robot.give("park", (500, 40))
        await asyncio.sleep(1)
        pressed_us = robot.robot.timeline.now_us()
        await robot.robot.press("stop_button")
        await asyncio.sleep(0.7)
        assert robot.report["fault"] == "stop_button"
        assert robot.world.busy_until_us < pressed_us + 500_000
        assert not robot.world.magnet.energised
        assert await robot.order("park", (40, 40)) == "stop_button"
        assert await robot.order("park", (40, 40), resume=True) is None
