"""MicroPython at the end of a serial port, by way of mpremote.

mpremote runs inside this process, so that the settings pass through no file and no argument.
"""

import hashlib
import io
import json
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from typing import Any

from mpremote.transport import TransportError
from mpremote.transport_serial import SerialTransport
from pydantic import Base64Bytes, BaseModel, ValidationError
from rich.progress import track

from chessbot.errors import CommandError
from chessbot_firmware import release

_KNOCKS, _KNOCK_S = 4, 2  # opening the port may reset the chip, which is deaf while it starts
_CHUNK_BYTES = 1024

# A watchdog that the firmware started cannot be stopped, and would strike during the copy.
_PRELUDE = """
import machine, os, sys
machine.WDT(timeout=86400000)
def remove(path):
    if os.stat(path)[0] & 0x4000:
        for name in os.listdir(path):
            remove(path + '/' + name)
        os.rmdir(path)
    else:
        os.remove(path)
"""


class _Settings(BaseModel):
    server: str
    token: str
    wifi: dict[str, str]
    profile: dict[str, Any]
    ca: Base64Bytes = b""


class Board:
    def __init__(self, transport: SerialTransport) -> None:
        self._transport = transport
        self._heard = b""

    def interrupt(self) -> tuple[int, int] | None:
        """Stop what is running. Returns MicroPython's version, if this is an ESP32 that has it."""
        for _ in range(_KNOCKS):
            with suppress(TransportError), redirect_stdout(io.StringIO()):
                self._transport.enter_raw_repl(soft_reset=False, timeout_overall=_KNOCK_S)
                break
        else:
            return None
        self._transport.exec("import sys")
        if not self._transport.eval("getattr(sys.implementation, '_machine', '')").endswith(
            "ESP32"
        ):
            return None
        self._transport.exec(_PRELUDE)
        major, minor = self._transport.eval("sys.implementation.version[:2]")
        return major, minor

    def has_file_system(self) -> bool:
        """MicroPython makes one only on blank flash, so not over another program's data."""
        return bool(self._transport.eval("os.statvfs('/')[2]"))

    def settings(self) -> dict[str, Any]:
        """Empty if there are none, or another project left a file of that name."""
        settings = self._read_json("settings.json")
        try:
            _Settings.model_validate(settings)
        except ValidationError:
            return {}
        return settings

    def install(self, settings: dict[str, Any]) -> None:
        """Like an update, it fills the spare slot first: a pulled cable leaves the old firmware."""
        transport = self._transport
        slot = "b" if self._read_json("slots.json").get("good") == "a" else "a"
        bytecode = transport.eval("getattr(sys.implementation, '_mpy', 0) & 255")
        firmware = release.slot_files(compiled=bytecode == release.MPY_VERSION)
        self._replace({"settings.json": json.dumps(settings, ensure_ascii=False).encode()})
        if transport.fs_exists(slot):
            transport.exec(f"remove({slot!r})")  # a leftover x.py would shadow x.mpy
        files = {f"{slot}/{name}": data for name, data in firmware.items()}
        for folder in sorted(
            {name[:at] for name in files for at, c in enumerate(name) if c == "/"}
        ):
            transport.fs_mkdir(folder)
        for name, data in track(files.items(), "Copying the firmware", transient=True):
            self._write(name, data)
        self._replace(release.slot_choice(slot) | release.loader_files())

    def restart(self) -> None:
        """A hard reset, which alone ends the watchdog. What follows is the robot's console."""
        if self._transport.in_raw_repl:
            self._transport.in_raw_repl = False
            self._transport.exec_raw_no_follow("import machine; machine.reset()")

    def console_lines(self) -> list[str]:
        serial = self._transport.serial
        *lines, self._heard = (self._heard + serial.read(serial.in_waiting)).split(b"\n")
        return [line.decode(errors="replace").strip() for line in lines]

    def _read_json(self, name: str) -> dict[str, Any]:
        if not self._transport.fs_exists(name):
            return {}
        with suppress(ValueError):
            if isinstance(content := json.loads(self._transport.fs_readfile(name)), dict):
                return content
        return {}

    def _replace(self, files: release.Files) -> None:
        for name, data in files.items():
            self._write(f"{name}.new", data)
            self._transport.exec(f"os.rename({name + '.new'!r}, {name!r})")

    def _write(self, name: str, data: bytes) -> None:
        self._transport.fs_writefile(name, data, _CHUNK_BYTES)
        if self._transport.fs_hashfile(name, "sha256") != hashlib.sha256(data).digest():
            raise CommandError(f"{name} was damaged on its way. Try again, with another cable.")


@contextmanager
def opened(port: str) -> Iterator[Board]:
    """Whatever happens, a robot that was interrupted is started again."""
    try:
        transport = SerialTransport(port, timeout=10)
        board = Board(transport)
        try:
            yield board
        finally:
            with suppress(TransportError, OSError):
                board.restart()
            with suppress(OSError):
                transport.close()
    except (TransportError, OSError) as error:
        cause = str(error).strip().rpartition("\n")[2]
        raise CommandError(
            f"The ESP32 on {port} failed: {cause}. Check the cable and try again; "
            "if its flash is full, add --erase."
        ) from error
