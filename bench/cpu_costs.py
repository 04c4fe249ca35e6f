"""Measures what Python's operations take on the unix MicroPython, for the simulator to charge.

    python bench/cpu_costs.py            compares what is charged with real timings
    python bench/cpu_costs.py --write    first measures the costs anew, into costs.json

Every timing is the least of many short ones, so other work on the computer does not show.
All are then scaled to a desktop core: one on which a turn of the event loop takes 3.2 µs.
"""

import ast
import json
import statistics
import subprocess
import sys
from pathlib import Path

import numpy as np
from scipy.optimize import nnls

from chessbot.profile import load_profile
from chessbot_simulator import metering
from chessbot_simulator.chip import interpreter
from chessbot_simulator.flash import SLOT, flashed

MACHINES = "reference", "scara", "parallelogram", "five-bar", "delta"
WORKLOADS = Path(__file__).with_name("cpu_workloads.py")
TURN_NS = 3200  # of the event loop, which takes 320 µs on an ESP32
REPEATS = 20  # of a statement in its function

SAMPLES = [
    "r = i",
    "r = SHARED",
    "r = len",
    "r = thing.x",
    "thing.x = x",
    "r = row[i]",
    "row[i] = x",
    "r, s = pair",
    "r = row[1:3]",
    "r = i < j",
    "r = x < y",
    "r = not x",
    "r = i >> j",
    "r = i // j",
    "r = x + y",
    "r = x * y",
    "r = x / y",
    "r = x, y",
    "r = x, y, i",
    "r = [x, y]",
    "r = f'{i}'",
    "r = f'{x:.1f}'",
    "r = len(row)",
    "r = abs(x)",
    "r = int(x)",
    "row.append(row.pop())",
    "r = min(x, y)",
    "r = max(x, y, i)",
    "r = round(x)",
    "r = list(pair)",
    "r = zip(pair, pair)",
    "r = array('f', row)",
    "r = sqrt(x)",
    "r = cos(x)",
    "r = atan2(x, y)",
    "r = acos(y)",
]
# These also do what no count of their text shows.
SAMPLES_WITH_MORE = {
    "r = first(x, y)": {"enter": 1, "local": 1},
    "r = thing.first(x, y)": {"enter": 1, "local": 1},
    "r = [each for each in pair]": {"iterate": 2, "local": 4},
    "r = [each for each in row]": {"iterate": 8, "local": 16},
    "for r in pair: pass": {"loop": 1, "iterate": 2, "local": 2},
    "for r in row: pass": {"loop": 1, "iterate": 8, "local": 8},
    "for r in range(j): pass": {"loop": 1, "iterate": 3, "local": 3},
}

TIMER = """
import asyncio, gc, json, time
from array import array
from math import acos, atan2, cos, sqrt
SHARED = 1
def first(a, b):
    return a
class Thing:
    def first(self, a, b):
        return a
def least_ns(action, times):
    least = 1e12
    for _ in range(150):
        gc.collect()
        began = time.ticks_us()
        for _ in range(times):
            action()
        least = min(least, time.ticks_diff(time.ticks_us(), began))
    return 1000 * least / times
def sample_ns(function):
    thing, row = Thing(), [1.5] * 8
    thing.x = 1.5
    return least_ns(lambda: function(2, 3, 1.5, 0.5, (1.5, 0.5), row, thing), 40)
async def nothing():
    pass
async def awaits():
    for _ in range(200):
        await nothing()
ORDER = json.dumps({"order": {"id": 1, "kind": "carry", "path": [[123.45, 234.56, 7.89]] * 12}})
def others():
    return {
        "await": least_ns(lambda: asyncio.run(awaits()), 1) / 200,
        "json_byte": least_ns(lambda: json.loads(ORDER), 10) / len(ORDER),
    }
"""


def on_micropython(*arguments: str, folder: Path | None = None) -> str:
    command = [*interpreter("micropython"), *arguments]
    return subprocess.run(command, cwd=folder, check=True, text=True, stdout=subprocess.PIPE).stdout


def measure_costs() -> dict[str, float]:
    """The costs that best explain the samples' times, each sample counting alike."""
    samples = [*SAMPLES, *SAMPLES_WITH_MORE]
    program, counts = TIMER + "times = []\n", []
    for statement in ["pass", *samples]:
        head = "def sample(i, j, x, y, pair, row, thing):\n"
        program += head + f"    {statement}\n" * REPEATS + "times.append(sample_ns(sample))\n"
    for statement in samples:
        counted = metering.operations(f"{head}    {statement}")
        counted.update(SAMPLES_WITH_MORE.get(statement, {}))
        counts.append(counted)
    program += "print(json.dumps([times, others()]))"
    runs = [json.loads(on_micropython("-c", program)) for _ in range(5)]
    empty_ns, *times_ns = np.min([times for times, _ in runs], axis=0)
    times_ns = (np.array(times_ns) - empty_ns) / REPEATS
    kinds = sorted(set().union(*counts))
    matrix = np.array([[counted[kind] for kind in kinds] for counted in counts])
    costs = dict(zip(kinds, nnls(matrix / times_ns[:, None], np.ones(len(counts)))[0], strict=True))
    return costs | {kind: min(others[kind] for _, others in runs) for kind in runs[0][1]}


def workloads_ms(machine: str, timed: bool) -> dict[str, float]:
    """At ratio 100: by the real clock, or as charged."""
    settings = load_profile(machine).for_firmware()
    with flashed(settings, "micropython" if timed else "cpython") as flash:
        if timed:
            return dict(json.loads(on_micropython(str(WORKLOADS), SLOT, folder=flash)))
        for path in (flash / SLOT).rglob("*.py"):
            path.write_text(ast.unparse(metering.metered(path.read_bytes(), 100)))
        command = [sys.executable, "-I", str(WORKLOADS), SLOT, str(metering.COSTS_NS["json_byte"])]
        return dict(json.loads(subprocess.check_output(command, cwd=flash)))


def write_costs(timed_ms: dict[str, dict[str, float]]) -> None:
    """A statement that is repeated runs faster than real code, so all are scaled by one factor."""
    costs = metering.COSTS_NS
    costs.update(measure_costs())
    factor = statistics.geometric_mean(
        timed_ms[machine][name] / charged_ms
        for machine in MACHINES
        for name, charged_ms in workloads_ms(machine, timed=False).items()
    )
    print(f"The samples' costs are scaled by {factor:.2f}.")
    costs.update({kind: round(factor * costs[kind], 1) for kind in costs}, turn=TURN_NS)
    metering.COSTS_FILE.write_text(json.dumps(costs, indent=2) + "\n")


def timed_workloads_ms() -> dict[str, dict[str, float]]:
    """Each machine's least over several rounds, on a desktop core."""
    rounds = [
        {machine: workloads_ms(machine, timed=True) for machine in MACHINES} for _ in range(5)
    ]
    turn_ns = min(each[machine].pop("turn_ns") for each in rounds for machine in MACHINES)
    print(f"This computer takes {turn_ns / TURN_NS:.2f} times as long as a desktop core.")
    return {
        machine: {
            name: min(each[machine][name] for each in rounds) * TURN_NS / turn_ns for name in jobs
        }
        for machine, jobs in rounds[0].items()
    }


def main() -> None:
    timed_ms = timed_workloads_ms()
    if "--write" in sys.argv:
        write_costs(timed_ms)
    for machine in MACHINES:
        for name, charged_ms in workloads_ms(machine, timed=False).items():
            real_ms = timed_ms[machine][name]
            print(f"{machine:14}{name:18}{real_ms:7.1f} ms timed {charged_ms:7.1f} ms charged")


if __name__ == "__main__":
    main()
