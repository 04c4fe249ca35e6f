"""For cpu_costs.py, in a flash folder: what the firmware's main jobs take, in ms at ratio 100.

On MicroPython they are timed. On CPython the firmware is a metered one, and its charges are added.
"""

import asyncio
import builtins
import gc
import json
import sys
import time

TIMED = sys.implementation.name == "micropython"
PATH = [[130 + 20 * index, 200 + 15 * (index % 2), 6] for index in range(12)]
charged_us = 0


def work(us: float) -> None:
    global charged_us
    charged_us += us


def chip_ms(action: object, prepare: object = tuple) -> float:
    least_us = 1e12
    for _ in range(100 if TIMED else 1):
        prepared = prepare()
        gc.collect()
        began_us = 100 * time.ticks_us() if TIMED else charged_us
        action(*prepared)
        least_us = min(least_us, (100 * time.ticks_us() if TIMED else charged_us) - began_us)
    return least_us / 1000


async def a_hundred_turns() -> None:
    for _ in range(100):
        await asyncio.sleep_ms(0)


def main() -> None:
    sys.path[0] = sys.argv[1]
    builtins._work = work
    from chessbot_firmware import kinematics
    from chessbot_firmware.mailbox import Order
    from chessbot_firmware.motion.frames import Frames
    from chessbot_firmware.motion.moves import Moves

    with open("settings.json") as file:
        profile = json.load(file)["profile"]
    mechanism = kinematics.build(profile["mechanism"])
    moves = Moves(mechanism, profile)
    text = json.dumps({"id": 1, "kind": "carry", "path": PATH})
    counts = [round(steps) for steps in mechanism.steps(60, 260)]
    trains = [[0] * 256 for _ in counts]

    def at_full_speed() -> "tuple[Frames]":
        trip = moves.travel((60, 260), (460, 260))
        frames = Frames(trip, mechanism.steps, counts, trains, mechanism.longest_slice_us, 40_000)
        for _ in range(12):
            frames.build()
        return (frames,)

    def parse() -> None:
        work(0 if TIMED else len(text) * float(sys.argv[2]) / 10)
        Order(json.loads(text))

    figures = {
        "a frame": chip_ms(Frames.build, at_full_speed),
        "a 12-point carry": chip_ms(lambda: moves.carry(PATH)),
        "parsing an order": chip_ms(parse),
    }
    if TIMED:
        figures["turn_ns"] = 100 * chip_ms(lambda: asyncio.run(a_hundred_turns()))
    print(json.dumps(figures))


main()
