"""The machines that only draw, with their own kinds of motor and ways of homing."""

import asyncio

import numpy as np
import pytest
from dynamixel_sdk import GroupSyncWrite, PacketHandler

from chessbot.profile import Machine, load_profile
from support import in_virtual_time
from support.scripted_server import scripted


@pytest.mark.parametrize("runtime", ["cpython", "micropython"])
@pytest.mark.parametrize(
    ("name", "start", "within_mm"),
    [
        ("sand-table", (230, 100), 0.15),
        ("pen-arm", (20, 50), 0.4),
        ("pen-five-bar", (250, 400), 0.3),
        ("pen-delta", (250, 250), 6),
    ],
)
@in_virtual_time
async def test_a_straight_line_is_drawn(name, start, within_mm, runtime):
    if runtime == "micropython":
        pytest.importorskip("micropython_unix")
    async with scripted(at=(250, 120), profile=load_profile(name), runtime=runtime) as robot:
        assert await robot.order("home") is None
        robot.world.ink, (x, y) = [], start
        assert await robot.order("stroke", start, (x + 50, y)) is None
        track = np.vstack(robot.world.ink[-1])
        assert np.abs(track[:, 1] - y).max() < within_mm
        assert (track[0, 0], track[-1, 0]) == pytest.approx((x, x + 50), abs=within_mm + 0.2)
        assert robot.world.faults == []


@in_virtual_time
async def test_a_lifted_pen_that_would_shift_hovers_over_its_point():
    profile = load_profile("pen-five-bar")
    async with scripted(profile=profile) as robot:
        await robot.order("home")
        await robot.order("stroke", (250, 400), (260, 400))
        await asyncio.sleep(2)
        assert not robot.world.magnet_up
        assert robot.world.carriage() == pytest.approx((260, 400), abs=0.3)
        drawing = Machine(profile).moves.kinematics.point([m.position for m in robot.world.motors])
        assert np.hypot(drawing[0] - 260, drawing[1] - 400) == pytest.approx(10, abs=0.3)


class Port:
    is_using = False

    def clearPort(self):
        pass

    def writePort(self, packet):
        self.packet = bytes(packet)
        return len(packet)


@in_virtual_time
async def test_dynamixel_packets_are_those_of_the_makers_library():
    async with scripted(profile=load_profile("pen-delta")) as robot:
        packets, serial = [], robot.world.serial
        robot.world.serial = lambda *heard: packets.append(heard[-1]) or serial(*heard)
        await robot.order("home")
        goals = [512 + round(motor.position) for motor in robot.world.motors]
    assert len(set(goals)) == 3
    for packet, address, size, values in (
        (packets[0], 24, 1, [0] * 3),
        (packets[1], 24, 1, [1] * 3),
        (packets[-1], 30, 2, goals),
    ):
        writer = GroupSyncWrite(port := Port(), PacketHandler(1.0), address, size)
        for servo, value in zip((3, 4, 6), values, strict=True):
            writer.addParam(servo, list(value.to_bytes(size, "little")))
        writer.txPacket()
        assert packet == port.packet
