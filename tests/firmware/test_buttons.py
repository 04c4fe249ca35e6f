import asyncio

import pytest

from support import in_virtual_time
from support.scripted_server import scripted


@pytest.mark.parametrize(("seconds", "counted"), [(0.002, 0), (0.009, 0), (0.025, 10)])
@in_virtual_time
async def test_a_short_press_counts_and_the_glitch_of_a_closing_port_does_not(seconds, counted):
    async with scripted() as robot:
        await asyncio.sleep(3)
        for _ in range(10):  # each at another moment of the event loop's 10 ms tick
            await robot.robot.press("action_button", seconds)
            await asyncio.sleep(2.001 - seconds)
        await asyncio.sleep(11)
        assert int(robot.report["presses"]) == counted
