"""The firmware within the chip's two heaps, which only real MicroPython fills."""

import asyncio
import logging

import pytest

from support import in_virtual_time, profile_with
from support.scripted_server import scripted

pytest.importorskip("micropython_unix")

P256_ROOT_BYTES, RSA_4096_ROOT_BYTES = 450, 1400
ERROR_PAGE = b"HTTP/1.1 502 Bad Gateway\r\nContent-Length: 8000\r\n\r\n" + b"x" * 8000
LONG_HEAD = b"HTTP/1.1 502 Bad Gateway\r\n" + b"Cookie: xxxxxxxxxx\r\n" * 400 + b"\r\n"

HOLD_NOTHING_BACK = """
import _thread
_thread.start_new_thread = lambda function, arguments: None
"""
NO_ROOM_FOR_A_STACK = """
from chessbot_simulator.board import heaps
heaps.grow()
"""
KEEP_WHOLE_PAGES = """
from chessbot_firmware.http import Connection
read, kept = Connection.read, []
async def read_all(self):
    while not self.at_end():
        kept.append(await read(self))
    return b""
Connection.read = read_all
"""
FAIL_WITH = """
import socket
def connect(self, address):
    raise {error}
socket.socket.connect = connect
"""


@pytest.fixture(autouse=True)
def _hear_the_console(caplog):
    caplog.set_level(logging.INFO, "chessbot_simulator")


@pytest.mark.parametrize(
    ("machine", "root_bytes", "patch", "heap_bytes"),
    [
        ("reference", RSA_4096_ROOT_BYTES, "", 98_000),
        ("reference", P256_ROOT_BYTES, NO_ROOM_FOR_A_STACK, 112_000),
        ("scara", P256_ROOT_BYTES, "", 112_000),
    ],
    ids=["public", "doubled early", "arm"],
)
@in_virtual_time
async def test_a_piece_is_carried_over_https(machine, root_bytes, patch, heap_bytes):
    options = {"profile": profile_with(machine), "root_bytes": root_bytes, "patch": patch}
    async with scripted(("P", 100, 100), runtime="micropython", **options) as robot:
        assert await robot.order("home") is None
        assert await robot.order("carry", (100, 100), (300, 100), (300, 300)) is None
        assert robot.world.faults == []
        assert robot.robot.heap.size_bytes == heap_bytes
        assert robot.robot.heap.forced_while_moving == 0


@in_virtual_time
async def test_a_scan_of_many_pieces_is_reported_within_the_smaller_heap(caplog):
    pieces = [("P", x, y) for x in range(60, 480, 60) for y in (100, 160, 220, 280)]
    path = [(20, 100), (460, 100), (460, 160), (20, 160), (20, 220), (460, 220), (460, 280)]
    async with scripted(*pieces, runtime="micropython", root_bytes=RSA_4096_ROOT_BYTES) as robot:
        await robot.order("home")
        assert await robot.order("scan", *path, (20, 280), rest=robot.rest) is None
        assert robot.report["found"].count(",") >= 3 * 2 * len(pieces)
        assert caplog.messages == []


@in_virtual_time
async def test_a_heap_that_doubles_leaves_too_little_for_public_certificates(caplog):
    options = {"root_bytes": RSA_4096_ROOT_BYTES, "patch": HOLD_NOTHING_BACK}
    async with scripted(runtime="micropython", **options) as robot:
        await asyncio.sleep(10)
        assert robot.report == {}
        assert caplog.messages == ["chessbot: out of memory: OSError(16,)"]


@pytest.mark.parametrize("page", [ERROR_PAGE, LONG_HEAD], ids=["body", "head"])
@in_virtual_time
async def test_an_error_page_does_not_make_the_heap_grow(page):
    async with scripted(runtime="micropython") as robot:
        robot.send(page)
        await asyncio.sleep(10)
        assert await robot.order("home") is None
        assert (robot.robot.heap.size_bytes, robot.robot.starts) == (112_000, 1)


@in_virtual_time
async def test_a_robot_whose_heap_has_starved_its_sockets_restarts_and_calls_again(caplog):
    async with scripted(runtime="micropython", patch=KEEP_WHOLE_PAGES) as robot:
        robot.send(ERROR_PAGE)
        await asyncio.sleep(10)
        assert (robot.robot.heap.size_bytes, robot.robot.starts) == (144_000, 1)
        assert "out of memory" in caplog.text
        first_boot = robot.report["boot"]
        await asyncio.sleep(30)
        assert robot.report["boot"] != first_boot
        assert (robot.robot.heap.size_bytes, robot.robot.starts) == (112_000, 2)


@pytest.mark.parametrize(
    ("error", "is_memory"),
    [
        ("OSError(-17040, 'MBEDTLS_ERR_RSA_PUBLIC_FAILED+MBEDTLS_ERR_MPI_ALLOC_FAILED')", True),
        ("OSError(16)", True),
        ("OSError(12)", True),
        ("MemoryError()", True),
        ("OSError(113)", False),
    ],
)
@in_virtual_time
async def test_an_allocation_error_is_named_and_restarts_the_robot(
    error, is_memory, runtime, caplog
):
    async with scripted(runtime=runtime, patch=FAIL_WITH.format(error=error)) as robot:
        await asyncio.sleep(24)
        assert caplog.messages[0].startswith("chessbot: out of memory") == is_memory
        assert (robot.robot.starts > 1) == is_memory


@in_virtual_time
async def test_any_failure_is_put_down_to_memory_while_the_system_has_next_to_none(caplog):
    patch = "from chessbot_simulator.board import heaps\nheaps.take('a leak', 87_000)"
    async with scripted(patch=patch) as robot:
        robot.reachable = False
        await asyncio.sleep(5)
        assert caplog.messages[0].startswith("chessbot: out of memory: ConnectionResetError")


@in_virtual_time
async def test_a_robot_that_is_out_of_memory_ends_its_carry_before_it_restarts():
    patch = """
from chessbot_firmware.mailbox import Mailbox
from chessbot_simulator.board import heaps
deliver = Mailbox.deliver
def starve(self, order):
    deliver(self, order)
    if order.kind == "carry":
        heaps.take("a leak", heaps.system_free())
Mailbox.deliver = starve
"""
    profile = profile_with(pieces={"tow_speed_mm_s": 10})
    async with scripted(("P", 100, 100), profile=profile, patch=patch) as robot:
        await robot.order("home")
        robot.give("carry", (100, 100), (400, 100))
        await asyncio.sleep(45)
        robot.world.advance(robot.world.now_us)
        assert robot.robot.starts == 2
        assert robot.world.pieces.points.round().tolist() == [[400, 100]]
        assert robot.world.faults == []
