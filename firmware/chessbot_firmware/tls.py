"""HTTPS, with the server's certificate and name checked against the one authority in settings.

A certificate's dates need a clock, and the chip forgets the time when it is off. It takes the
time from the server's `Date` header, which works on a network with no way out to a time server.
"""

import ssl
from binascii import a2b_base64

import machine

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec"


class Tls:
    def __init__(self, host: str, authority_base64: str) -> None:
        self.knows_the_time = False
        self._host = host
        self._context: Any = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        self._context.load_verify_locations(cadata=a2b_base64(authority_base64))

    def wrap(self, plain: "Any", checked: bool) -> "Any":
        self._context.verify_mode = ssl.CERT_REQUIRED if checked else ssl.CERT_NONE
        return self._context.wrap_socket(
            plain, server_hostname=self._host, do_handshake_on_connect=False
        )

    def set_clock(self, date: bytes) -> None:
        """From a header in lower case, such as `sun, 06 nov 1994 08:49:37 gmt`."""
        try:
            _, day, name, year, clock, _ = date.decode().split()
            hour, minute, second = (int(part) for part in clock.split(":"))
            month = _MONTHS.split().index(name) + 1
        except ValueError:
            raise ValueError("no date")
        machine.RTC().datetime((int(year), month, int(day), 0, hour, minute, second, 0))
        self.knows_the_time = True
