"""The folder that stands for a robot's flash."""

import json
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from chessbot_firmware import release

from .chip import Runtime

WIFI = {"ssid": "simulated", "password": "simulated"}
SLOT = "a"


@contextmanager
def flashed(settings: dict[str, Any], runtime: Runtime = "cpython") -> Iterator[Path]:
    """A temporary flash with the firmware and these settings, on the simulated Wi-Fi."""
    slot = release.slot_files(compiled=runtime == "micropython")
    files = {
        **{f"{SLOT}/{name}": data for name, data in slot.items()},
        **release.slot_choice(SLOT),
        **release.loader_files(),
        "settings.json": json.dumps({"wifi": WIFI, **settings}).encode(),
    }
    with tempfile.TemporaryDirectory(prefix="chessbot-flash-") as folder:
        flash = Path(folder)
        for name, data in files.items():
            (flash / name).parent.mkdir(parents=True, exist_ok=True)
            (flash / name).write_bytes(data)
        yield flash
