import asyncio

import pytest

from support import in_virtual_time
from support.scripted_server import scripted

HANG = """
import asyncio, time
from chessbot_firmware.tasks.{module} import {task}
async def hang(self):
    {how}
{task}.{state} = hang
"""
WAIT, BLOCK = "await asyncio.Event().wait()", "time.sleep_ms(100_000)"


@pytest.mark.parametrize(
    ("module", "task", "state", "how", "within_s"),
    [
        ("controller", "Controller", "homing", BLOCK, 12),
        ("controller", "Controller", "homing", WAIT, 25),
        ("fetch_move", "FetchMove", "pausing", WAIT, 80),
    ],
)
@in_virtual_time
async def test_firmware_that_hangs_is_restarted(module, task, state, how, within_s):
    async with scripted(patch=HANG.format(module=module, task=task, state=state, how=how)) as robot:
        robot.give("home")
        await asyncio.sleep(8)
        assert robot.robot.starts == 1
        await asyncio.sleep(within_s - 4)
        assert robot.robot.starts == 2


@in_virtual_time
async def test_a_robot_that_is_idle_or_has_no_server_is_left_alone():
    async with scripted() as robot:
        robot.reachable = False
        await asyncio.sleep(200)
        robot.reachable = True
        await robot.order("home")
        await asyncio.sleep(200)
        assert robot.robot.starts == 1
