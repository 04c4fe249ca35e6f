"""A robot on a pty: real MicroPython behind the raw REPL, and the simulator after a reset."""

import asyncio
import logging
import os
import subprocess
import threading
import tty
from contextlib import contextmanager, suppress

from chessbot_simulator.chip import interpreter
from chessbot_simulator.robot import SimulatedRobot, log
from chessbot_simulator.world import World
from support import profile_with

RAW_REPL = r"""
import io, os, sys
read, write = open(0, "rb").read, open(1, "wb").write
class Esp32:
    class implementation:
        _machine, _mpy, version = "module with ESP32", sys.implementation._mpy, (1, 28, 0, "")
    WDT = lambda timeout: None
    reset = sys.exit
class Os:
    def __getattr__(self, name):
        return getattr(os, name)
    def statvfs(self, path):
        return (0,) * 10 if "no file system" in os.listdir() else os.statvfs(path)
sys.modules["os"] = Os()
sys.modules["sys"] = sys.modules["machine"] = Esp32
names = {}
while key := read(1):
    if key == b"\x01":
        write(b"raw REPL; CTRL-B to exit\r\n>")
    elif key == b"\x05" and read(2) == b"A\x01":
        write(b"R\x01\xff\xff")
        code, trouble = bytearray(), io.StringIO()
        while (key := read(1)) != b"\x04":
            code.extend(key)
        write(b"\x04")
        try:
            exec(code.decode(), names)
        except Exception as error:
            sys.print_exception(error, trouble)
        write("\x04" + trouble.getvalue() + "\x04>")
"""


@contextmanager
def plugged_in(flash, *, seed=0, reachable=True):
    """Gives the serial port's name. A file named `no file system` makes the flash report none."""
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    command = [*interpreter("micropython"), "-c", RAW_REPL]
    repl = subprocess.Popen(command, stdin=ours, stdout=ours, cwd=flash)
    unplugged = threading.Event()

    class Console(logging.Handler):
        def emit(self, record):
            os.write(ours, record.getMessage().encode() + b"\r\n")

    async def connect(host, port):
        if not reachable:
            raise ConnectionRefusedError
        return await asyncio.open_connection(host, port)

    async def run():
        world = World(profile_with().model_dump(), [])
        robot = SimulatedRobot(world, flash, connect, runtime="micropython", speed=30, seed=seed)
        running = asyncio.create_task(robot.run())
        await asyncio.to_thread(unplugged.wait)
        running.cancel()
        with suppress(asyncio.CancelledError):
            await running

    console, level = Console(), log.level
    log.addHandler(console)
    log.setLevel(logging.INFO)
    thread = threading.Thread(
        target=lambda: repl.wait() or unplugged.is_set() or asyncio.run(run())
    )
    thread.start()
    try:
        yield os.ttyname(theirs)
    finally:
        unplugged.set()
        repl.kill()
        thread.join()
        log.removeHandler(console)
        log.setLevel(level)
        os.close(ours)
        os.close(theirs)
