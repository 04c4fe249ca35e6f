"""Chooses which of the two slots runs, and owns the watchdog. No update replaces this file.

slots.json names the good slot and the step that an update has reached:

"" --ordered--> "fetch" --the spare slot is written--> "trial" --the server answers--> ""

Each arrow but the last is a restart. A step is struck out before it begins, so it gets one try:
however it ends, the next start runs the good slot, and tells the server why.
"""

import json
import os
import sys
import time

import machine

_FILE = "slots.json"
_STEP_DEADLINE_MS = 180_000

good = spare = running = ""
update = ""  # the step that this start is for, or why the last update failed
_started_ms = time.ticks_ms()
_watchdog: "machine.WDT | None" = None
watchdog_ms = 0


def choose() -> None:
    global good, spare, running, update
    with open(_FILE) as file:
        state = json.load(file)
    good, update = state["good"], state["update"]
    spare = "b" if good == "a" else "a"
    running = spare if update == "trial" else good
    if updating():
        _record(good, "interrupted")
    elif update == "interrupted" and machine.reset_cause() == machine.WDT_RESET:
        update = "hung"
    sys.path.insert(0, running)


def updating() -> bool:
    return update in ("fetch", "trial")


def version() -> str:
    with open(running + "/version") as file:
        return str(file.read())


def restart(step: str) -> None:
    _record(good, step)
    machine.reset()


def confirm() -> None:
    """The server has answered, so this slot is good, and any failure has been reported."""
    global good, spare, update
    if update:
        _record(running, "")
        if running != good:
            good, spare = spare, good
        update = ""


def feed(timeout_ms: int) -> None:
    """The chip restarts unless this is called again in time."""
    global _watchdog, watchdog_ms
    if updating() and time.ticks_diff(time.ticks_ms(), _started_ms) > _STEP_DEADLINE_MS:
        restart("silent" if update == "trial" else "unfetched")
    if not _watchdog or timeout_ms != watchdog_ms:
        _watchdog, watchdog_ms = machine.WDT(timeout=timeout_ms), timeout_ms
    _watchdog.feed()


def _record(slot: str, step: str) -> None:
    with open(_FILE + ".new", "w") as file:
        json.dump({"good": slot, "update": step}, file)
    os.rename(_FILE + ".new", _FILE)
