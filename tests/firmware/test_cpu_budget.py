"""A chip that pays for its work still has the time to feed the motors and to watch the sensor."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pytest

from chessbot.profile import Machine
from chessbot_simulator import virtual_time
from support import profile_with
from support.scripted_server import scripted

ROW = [("P", 100 + 60 * file, 160) for file in range(6)]
ZIGZAG = [(60, 160), (250, 160), (440, 160), (460, 300), (300, 420), (280, 260), (120, 400)]
SPEED_MM_S = 110
CHATTER_MM = 0.6


class Sweep(NamedTuple):
    longest_stall_us: float
    """Between one train of a motor and its next."""
    blurs_mm: np.ndarray
    errors_mm: np.ndarray
    """How far each edge is from the nearest rim."""
    faults: list


async def sweep(name, runtime="cpython", cpu_ratio=100, speed_mm_s=SPEED_MM_S):
    """One move of the sensor along the row and round some corners, with polls under way."""
    profile = profile_with(name)
    sight = Machine.of(profile).moves.sight
    path = [sight.carriage_for(point) for point in ZIGZAG]
    async with scripted(*ROW, profile=profile, runtime=runtime, cpu_ratio=cpu_ratio) as robot:
        await robot.order("home", rest=path[0])
        drives, spans_us = robot.world.drives, []
        send = drives.train

        def train(at_us, pin, tick_us, ticks, levels):
            if pin == profile.motors[0].step_pin:
                spans_us.append((at_us, at_us + tick_us * sum(ticks)))
            send(at_us, pin, tick_us, ticks, levels)

        drives.train = train
        assert await robot.order("scan", *path, speed_mm_s=speed_mm_s, rest=path[-1]) is None
        robot.world.check_limits()
        edges = np.array(robot.report["found"].split(",")[1:], float).reshape(-1, 3)
        rims = np.array([sight.sensor_at(edge) for edge in edges]).reshape(-1, 2)
        return Sweep(
            max(began - ended for (_, ended), (began, _) in pairwise(spans_us)),
            edges[:, 2],
            np.abs(robot.world.pieces.beyond_rims_mm(rims)).min(axis=1),
            robot.world.faults,
        )


@pytest.mark.parametrize("runtime", ["cpython", "micropython"])
@pytest.mark.parametrize(
    ("name", "cpu_ratio"),
    [
        ("reference", 100),
        ("reference", 200),
        ("scara", 100),
        ("parallelogram", 100),
        ("five-bar", 100),
        ("delta", 100),
    ],
)
def test_no_frame_is_late_and_the_sensor_is_not_starved(name, cpu_ratio, runtime):
    if runtime == "micropython":
        pytest.importorskip("micropython_unix")
    seen = virtual_time.run(sweep(name, runtime, cpu_ratio))
    assert seen.faults == []
    assert seen.longest_stall_us < 1000
    assert len(seen.blurs_mm) == 2 * len(ROW)
    assert seen.blurs_mm.max() < 1.3  # one look a frame would give 1.7 to 2.2
    assert seen.errors_mm.max() < 1
    assert (seen.errors_mm < seen.blurs_mm + CHATTER_MM).all()


@pytest.mark.parametrize("name", ["reference", "scara", "parallelogram", "five-bar", "delta"])
def test_no_frame_is_late_at_full_speed(name):
    seen = virtual_time.run(sweep(name, speed_mm_s=1000))
    assert seen.faults == []
    assert seen.longest_stall_us < 1000
    assert len(seen.blurs_mm) == 2 * len(ROW)


def test_a_chip_that_is_too_slow_stalls_and_jerks():
    seen = virtual_time.run(sweep("delta", cpu_ratio=400, speed_mm_s=1000))
    assert seen.longest_stall_us > 5000
    assert "jerks" in str(seen.faults[0])
