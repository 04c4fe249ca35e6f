"""Pins keep their levels through a reset, so the firmware must leave them safe."""

import asyncio

import pytest

from support import in_virtual_time, profile_with
from support.scripted_server import scripted

MAGNETS = {
    "solenoid": {},
    "held solenoid": {"hold_duty": 0.4},
    "electromagnet": {"kind": "electromagnet"},
    "servo": {"kind": "servo", "up_us": 2000, "down_us": 1100, "settle_ms": 200},
}
# An order finds the magnet at work, as one does that follows hard upon another.
BEFORE_SERVICE = """
import asyncio, machine, time
from chessbot_firmware.tasks.controller import Controller
servicing = Controller.servicing
async def patched(self):
    await self._carriage.set_magnet(not self._carriage.magnet.rests_up)
    {then}
    return await servicing(self)
Controller.servicing = patched
"""


def at_work(world, rests_up):
    """Whether the magnet is, and whether any motor is."""
    return world.magnet.up != rests_up, any(motor.enabled for motor in world.motors)


async def while_resetting(robot):
    """Waits until the chip has stopped for a reset, and has not started again."""
    unplug, stopped = robot.robot.lan.unplug, asyncio.Event()

    async def noticed():
        await unplug()
        stopped.set()

    robot.robot.lan.unplug = noticed
    await asyncio.wait_for(stopped.wait(), 60)
    await asyncio.sleep(0.1)
    assert robot.robot.starts == 1


@pytest.mark.parametrize("magnet", MAGNETS)
@pytest.mark.parametrize("cause", ["software", "watchdog", "power"])
@in_virtual_time
async def test_only_a_power_cut_drops_the_pins_and_the_next_start_rests_them(cause, magnet):
    then = "machine.reset()" if cause == "software" else "await asyncio.sleep_ms(2000)"
    then += "; time.sleep_ms(100_000)"
    profile = profile_with(magnet=MAGNETS[magnet])
    async with scripted(profile=profile, patch=BEFORE_SERVICE.format(then=then)) as robot:
        await robot.order("home")
        robot.give("blink")
        if cause == "power":
            asyncio.get_running_loop().call_later(1, robot.robot.cut_power, 1)
        await while_resetting(robot)
        kept = cause != "power"
        assert at_work(robot.world, "solenoid" in magnet) == (kept or magnet == "servo", kept)
        await asyncio.sleep(12)  # a chip that blocks runs ahead of this clock
        assert at_work(robot.world, "solenoid" in magnet) == (False, False)


@in_virtual_time
async def test_a_servo_is_lowered_before_the_rest_of_the_firmware_is_loaded():
    patch = "import sys, time\nclass Slow:\n    build = lambda *_: time.sleep_ms(50_000)\n"
    patch += "import chessbot_firmware as package\n"
    patch += "package.assembly = sys.modules['chessbot_firmware.assembly'] = Slow"
    async with scripted(profile=profile_with(magnet=MAGNETS["servo"]), patch=patch) as robot:
        robot.world.magnet.up = True
        await asyncio.sleep(1)
        assert not robot.world.magnet.up


@in_virtual_time
async def test_servos_on_a_bus_are_released_at_the_start():
    async with scripted(profile=profile_with("pen-delta"), at=None) as robot:
        sent = []
        robot.world.serial = lambda *details: sent.append(details[-1]) or b""
        await asyncio.sleep(1)
        assert sent[0][4:-1] == bytes([0x83, 24, 1, 3, 0, 4, 0, 6, 0])  # torque off, by id


@pytest.mark.parametrize(
    ("order", "then", "magnet"),
    [
        ("configure", "", "held solenoid"),
        ("configure", "", "servo"),
        ("update", "", "solenoid"),
        ("blink", "self._mailbox.announce(0); await asyncio.Event().wait()", "electromagnet"),
    ],
    ids=["new profile", "new profile, servo", "update", "hung"],
)
@in_virtual_time
async def test_the_magnet_rests_and_the_motors_are_free_before_a_restart(
    order, then, magnet, runtime
):
    profile, patch = profile_with(magnet=MAGNETS[magnet]), BEFORE_SERVICE.format(then=then)
    async with scripted(profile=profile, patch=patch, runtime=runtime) as robot:
        await robot.order("home")
        robot.give(order, settings=profile.for_firmware())
        await while_resetting(robot)
        assert at_work(robot.world, "solenoid" in magnet) == (False, False)


@pytest.mark.parametrize(("heard", "fault"), [(False, "stop_button"), (True, None)])
@in_virtual_time
async def test_a_stop_that_the_server_has_not_heard_of_outlasts_a_restart(heard, fault, runtime):
    patch = """
import machine
from chessbot_firmware.tasks.fetch_move import FetchMove
backing_off = FetchMove.backing_off
async def reset_if_stopped(self):
    if self._mailbox.stops and machine.reset_cause() == machine.PWRON_RESET:
        machine.reset()
    return await backing_off(self)
FetchMove.backing_off = reset_if_stopped
"""
    profile = profile_with(stop_button={"pin": 23})
    async with scripted(profile=profile, patch=patch, runtime=runtime) as robot:
        await asyncio.sleep(3)
        robot.reachable = heard
        await robot.robot.press("stop_button")
        await asyncio.sleep(12)
        robot.reachable = True
        if heard:
            robot.send(b"nonsense\r\n\r\n")
        await asyncio.sleep(12)
        assert robot.robot.starts == 2
        assert (robot.report["stops"], robot.report.get("fault")) == (str(int(not heard)), fault)
