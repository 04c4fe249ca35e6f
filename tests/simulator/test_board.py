"""The fakes reject what the ESP32 rejects, and take the time that it takes."""

import textwrap

import pytest

from chessbot_simulator.chip import Chip

PRELUDE = """
import asyncio, gc, json, time
from esp32 import RMT
from machine import WDT, Pin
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

    def run(code, cpu_ratio=0):
        (tmp_path / "boot.py").touch()
        (tmp_path / "main.py").write_text(PRELUDE + textwrap.dedent(code) + "\nraise SystemExit")
        setup = {"seed": 0, "now_us": 0, "cpu_ratio": cpu_ratio}
        chip, printed = Chip(tmp_path, request.param, setup), []
        while (message := chip.receive())[0] not in ("crashed", "reset"):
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
@pytest.mark.parametrize(
    ("call", "takes_us"),
    [("gc.collect()", 10_000), ("time.sleep_us(5)", 5), ("time.ticks_us()", 0)],
)
def test_a_collection_that_a_full_heap_forces_is_paid_for_before_time_passes(run, call, takes_us):
    assert run(f"""
        from chessbot_simulator.board import link
        def elapsed(action):
            began_us = link.now_us
            action()
            print(link.now_us - began_us)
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


def test_work_is_charged_by_how_much_is_done_and_how_slow_the_chip_is(run):
    code = """
        def add_up(count):
            total = 0.0
            for index in range(count):
                if index == 200:
                    break
                total += index * 0.5
        for count in (100, 200, 400):
            elapsed(lambda: add_up(count))
    """
    (some, twice, cut_short), (slower, _, _) = (map(int, run(code, ratio)) for ratio in (100, 300))
    assert 1000 < some < 4000
    assert twice == pytest.approx(2 * some, rel=0.05)
    assert cut_short == pytest.approx(twice, rel=0.02)
    assert slower == pytest.approx(3 * some, rel=0.05)
    assert run(code, 0) == ["0"] * 3


def test_comprehensions_parsing_and_turns_of_the_loop_are_charged(run):
    code = """
        async def turns():
            for _ in range(100):
                await asyncio.sleep_ms(0)
        text = json.dumps([1.25] * 100)
        elapsed(lambda: [each * 0.5 for each in range(100)])
        elapsed(lambda: json.loads(text))
        elapsed(lambda: asyncio.run(turns()))
    """
    comprehension, parsing, turns = map(int, run(code, 100))
    assert 500 < comprehension < 3000
    assert 1000 < parsing < 6000
    assert 32_000 < turns < 42_000


def test_a_loop_that_never_sleeps_trips_the_watchdog(run):
    assert run("WDT(timeout=100)\nwhile True:\n    pass", 100) == "watchdog"
