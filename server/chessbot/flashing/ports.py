"""Finding the robot's serial port."""

import errno
from pathlib import Path

import serial
from serial.tools import list_ports

from chessbot.errors import CommandError


def find_port() -> str:
    ports = sorted(port for port in list_ports.comports() if port.vid is not None)
    if not ports:
        raise CommandError(
            "No USB serial port was found. Plug the ESP32 in with a cable that carries data, "
            "and install its USB driver (CP210x or CH340) if your system lacks it."
        )
    if len(ports) > 1:
        names = ", ".join(f"{port.device} ({port.description})" for port in ports)
        raise CommandError(f"There are several serial ports: {names}. Choose one with --port.")
    return ports[0].device


def require_usable(port: str) -> None:
    """mpremote says only that it failed, and not why."""
    try:
        serial.serial_for_url(port, exclusive=True).close()
    except (OSError, ValueError) as error:
        raise CommandError(_explanation(port, error)) from error


def _explanation(port: str, error: Exception) -> str:
    number = getattr(error, "errno", None)
    if number in (errno.EACCES, errno.EPERM):
        return (
            f"You have no permission to use {port}. "
            f"Run `sudo usermod -aG {_group(port)} $USER`, then log out and in again."
        )
    # Windows gives no number, and calls a port that is in use forbidden.
    if number in (errno.EBUSY, errno.EAGAIN) or "PermissionError" in str(error):
        return f"{port} is in use. Close the program that has it, such as a serial monitor."
    return f"{port} is not a serial port that can be opened. Check the cable, and --port."


def _group(port: str) -> str:
    import grp  # not on Windows

    try:
        return grp.getgrgid(Path(port).stat().st_gid).gr_name
    except (OSError, KeyError):
        return "dialout"
