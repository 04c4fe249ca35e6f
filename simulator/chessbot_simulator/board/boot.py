"""Puts the fakes in place and runs boot.py and main.py from the current folder."""

import builtins
import random
import sys

from . import (
    fake_esp32,
    fake_gc,
    fake_json,
    fake_machine,
    fake_network,
    fake_os,
    fake_socket,
    fake_ssl,
    fake_thread,
    fake_time,
    heaps,
    link,
    meter_room,
)

if sys.implementation.name == "micropython":
    from . import on_micropython as runtime
else:
    from . import on_cpython as runtime  # type: ignore[no-redef]


def _print(*values: object) -> None:
    link.tell("print", " ".join(str(value) for value in values))


def boot() -> None:
    fakes = runtime.modules()
    fakes.update(
        _thread=fake_thread,
        esp32=fake_esp32,
        gc=fake_gc,
        json=fake_json,
        machine=fake_machine,
        network=fake_network,
        os=fake_os,
        socket=fake_socket,
        ssl=fake_ssl,
        time=fake_time,
    )
    sys.modules.update(fakes)  # type: ignore[arg-type]
    builtins.open, builtins.print = fake_os.open_file, _print  # type: ignore[assignment]
    builtins._work, builtins._loaded = link.work, meter_room.loaded  # type: ignore[attr-defined]
    sys.path[0] = ""
    random.seed(link.setup["seed"])
    heaps.prepare()
    try:
        __import__("boot")
        __import__("main")
    except BaseException as error:
        link.ask("crashed", runtime.describe(error))
