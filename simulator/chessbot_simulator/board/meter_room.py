"""Keeps the meter's own bytecode out of the firmware's heap on MicroPython.

Room for each module's share of it is taken along with the fakes' memory, and is given up for as
long as that module is loaded.
"""

import sys

from . import link

_sizes: "dict[str, int]" = link.setup["meter_bytes"]
_room: "dict[str, bytearray | None]" = {file: bytearray(size) for file, size in _sizes.items()}
_modules = dict.fromkeys(_sizes, "")


def loaded(file: str, module: str) -> None:
    """A metered module begins with this call."""
    _room[file], _modules[file] = None, module


def take_back() -> None:
    """From modules that the firmware has let go of."""
    for file in _modules:
        if _modules[file] and _modules[file] not in sys.modules:
            _room[file], _modules[file] = bytearray(_sizes[file]), ""
