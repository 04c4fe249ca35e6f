"""The Wi-Fi station."""

import asyncio

import network

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_JOIN_TIMEOUT_MS = 15_000
_CHECK_MS = 100


class Wifi:
    def __init__(self, settings: "dict[str, Any]") -> None:
        self._ssid, self._password = settings["ssid"], settings["password"]
        self._wlan: Any = None  # the first join starts it, since that takes much memory

    def connected(self) -> bool:
        return bool(self._wlan and self._wlan.isconnected())

    def signal_dbm(self) -> int:
        if not self._wlan:
            raise OSError("Wi-Fi has not started")
        return int(self._wlan.status("rssi"))

    async def join(self) -> None:
        """Raises OSError with the cause."""
        self._wlan = self._wlan or _started()
        self._wlan.disconnect()  # the station may still be retrying by itself
        self._wlan.connect(self._ssid, self._password)
        for _ in range(_JOIN_TIMEOUT_MS // _CHECK_MS):
            if self.connected():
                return
            await asyncio.sleep_ms(_CHECK_MS)
        status = self._wlan.status()
        if status == network.STAT_NO_AP_FOUND:
            raise OSError("Wi-Fi network not found")
        # STAT_WRONG_PASSWORD also stands for other failures, and a wrong one often reads otherwise.
        raise OSError(f"Wi-Fi did not connect (status {status})")


def _started() -> "Any":
    wlan = network.WLAN(network.WLAN.IF_STA)
    wlan.active(True)
    # Power saving delays replies by up to a second, and disturbs the IR sensor's pin.
    wlan.config(pm=network.WLAN.PM_NONE)
    return wlan
