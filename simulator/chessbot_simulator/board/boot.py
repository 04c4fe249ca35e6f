"""Puts the fakes in place and runs boot.py and main.py from the flash, the current folder."""

import builtins
import random
import sys

from . import fake_esp32, fake_gc, fake_machine, fake_network, fake_socket, fake_time, link

if sys.implementation.name == "micropython":
    from . import on_micropython as runtime
else:
    from . import on_cpython as runtime  # type: ignore[no-redef]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_real_open = open


def _open(path: str, mode: str = "r") -> "Any":
    link.tell("flash", path)
    return _real_open(path, mode)


def _print(*values: object) -> None:
    link.tell("print", " ".join(str(value) for value in values))


def boot() -> None:
    fakes = runtime.modules()
    fakes.update(
        esp32=fake_esp32,
        gc=fake_gc,
        machine=fake_machine,
        network=fake_network,
        socket=fake_socket,
        time=fake_time,
    )
    sys.modules.update(fakes)  # type: ignore[arg-type]
    builtins.open, builtins.print = _open, _print  # type: ignore[assignment]
    sys.path[0] = ""
    random.seed(link.setup["seed"])
    runtime.prepare_heap()
    try:
        __import__("boot")
        __import__("main")
    except BaseException as error:
        link.ask("crashed", runtime.describe(error))
