"""The folder that stands for a robot's flash."""

import json
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import chessbot_firmware

WIFI = {"ssid": "simulated", "password": "simulated"}


def firmware_files() -> dict[str, Path]:
    """Each source file of the firmware, by its path on the robot."""
    package = Path(chessbot_firmware.__file__).parent
    files = {path.relative_to(package.parent).as_posix(): path for path in package.rglob("*.py")}
    for name in ("boot.py", "main.py"):  # inside the package in a wheel, beside it in a checkout
        files[name] = files.pop(f"chessbot_firmware/{name}", package.parent / name)
    return files


@contextmanager
def flashed(settings: dict[str, Any]) -> Iterator[Path]:
    """A temporary flash with the firmware and these settings, on the simulated Wi-Fi."""
    with tempfile.TemporaryDirectory(prefix="chessbot-flash-") as folder:
        flash = Path(folder)
        for name, source in firmware_files().items():
            (flash / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, flash / name)
        (flash / "settings.json").write_text(json.dumps({"wifi": WIFI, **settings}))
        yield flash
