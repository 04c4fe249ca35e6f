"""The fakes reject what the ESP32 rejects, and take the time that it takes."""

import textwrap

import pytest

from chessbot_simulator.chip import Chip

PRELUDE = """
import asyncio, gc, time
from esp32 import RMT
from machine import Pin
def elapsed(action):
    start = time.ticks_us()
    action()
    print(time.ticks_diff(time.ticks_us(), start))
"""


@pytest.fixture(params=["cpython", "micropython"])
def run(request, tmp_path):
    """Runs code as main.py, and returns the lines that it prints or the error that ends it."""
    if request.param == "micropython":
        pytest.importorskip("micropython_unix")

    def run(code):
        (tmp_path / "boot.py").touch()
        (tmp_path / "main.py").write_text(PRELUDE + textwrap.dedent(code) + "\nraise SystemExit")
        chip, printed = Chip(tmp_path, request.param, {"seed": 0, "now_us": 0}), []
        while (message := chip.receive())[0] != "crashed":
            if message[0] == "print":
                printed.append(message[2])
            elif message[0] == "idle":
                chip.answer([message[2], []])
        chip.power_off()
        return printed or message[2].strip().splitlines()[-1]

    return run


def test_what_the_chip_rejects_is_rejected(run):
    assert run("""
        rmt = RMT(pin=Pin(33), num_symbols=256)
        for wrong in (
            lambda: Pin(39, Pin.OUT),
            lambda: Pin(24, Pin.IN),
            lambda: RMT(pin=Pin(26), resolution_hz=100_000),
            lambda: RMT(pin=Pin(26), num_symbols=63),
            lambda: RMT(pin=Pin(26), num_symbols=320),
            lambda: rmt.write_pulses([]),
            lambda: rmt.write_pulses([1, 2], [True]),
            lambda: rmt.write_pulses([1.0, 2]),
            lambda: rmt.write_pulses(b"12"),
        ):
            try:
                wrong()
            except Exception as error:
                print(type(error).__name__)
    """) == ["ValueError"] * 4 + ["OSError", "ValueError", "ValueError", "TypeError", "TypeError"]


def test_a_train_starts_late_and_the_next_waits_for_it(run):
    assert run("""
        rmt = RMT(pin=Pin(33), resolution_hz=1_000_000)
        elapsed(lambda: rmt.write_pulses([500] * 20))
        elapsed(lambda: rmt.write_pulses([500, 32768, 500]))
        elapsed(lambda: rmt.wait_done(timeout=9))
        elapsed(lambda: rmt.wait_done(timeout=-1))
    """) == ["120", "10103", "0", "500"]


@pytest.mark.parametrize("run", ["micropython"], indirect=True)
@pytest.mark.parametrize(("call", "takes_us"), [("gc.collect()", 10_000), ("time.sleep_us(5)", 5)])
def test_a_collection_that_a_full_heap_forces_is_paid_for_before_time_passes(run, call, takes_us):
    assert run(f"""
        def litter_two_thirds_of_the_heap():
            for _ in range(100):
                bytes(1000)
        gc.collect()
        litter_two_thirds_of_the_heap()
        elapsed(lambda: time.sleep_us(1))
        litter_two_thirds_of_the_heap()
        elapsed(lambda: {call})
        elapsed(lambda: {call})
    """) == ["1", str(takes_us + 10_000), str(takes_us)]


def test_an_idle_loop_wakes_on_the_tick_and_a_collection_takes_one(run):
    assert run("""
        async def nap():
            await asyncio.sleep_ms(1)
        elapsed(lambda: asyncio.run(nap()))
        elapsed(gc.collect)
    """) == ["10000", "10000"]
