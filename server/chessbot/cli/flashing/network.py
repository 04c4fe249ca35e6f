"""Whether a robot could reach a server, and which certificate it is to trust."""

import base64
import ipaddress
import re
import socket
import ssl
from pathlib import Path

import httpx

from chessbot.cli.addresses import server_address
from chessbot.cli.errors import CommandError
from chessbot.cli.files import read_file
from chessbot.decoding import decode

_PEM = re.compile(r"-----BEGIN CERTIFICATE-----([A-Za-z0-9+/=\s]+)-----END CERTIFICATE-----")
_REMEDY = (
    "Give --server an address on the robot's network, such as http://192.168.1.20:8000, "
    "and start the server with --host 0.0.0.0."
)


def address_for_robot(text: str) -> str:
    url = server_address(text, "--server")
    host = httpx.URL(url).host
    if ":" in host:
        raise CommandError(f"The robot cannot reach {host}, as it has only IPv4. {_REMEDY}")
    if host.rstrip(".").rpartition(".")[2] == "localhost" or all(
        address.is_loopback or address.is_unspecified for address in _resolve(host)
    ):
        raise CommandError(f"To the robot, {host} would mean the robot itself. {_REMEDY}")
    return url


def trust(ca: Path | None, kept: bytes = b"") -> ssl.SSLContext:
    """The authorities in the file; with none, the public ones and the one that the robot has."""
    if ca is None:
        context = httpx.create_ssl_context()
        if kept:
            context.load_verify_locations(cadata=kept)
        return context
    data = read_file(ca)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    try:
        certificates = [base64.b64decode(block) for block in _PEM.findall(decode(data))]
        context.load_verify_locations(cadata=b"".join(certificates) or data)
    except (ssl.SSLError, ValueError) as error:
        raise CommandError(
            f"{ca} holds no certificate. Give --ca your authority's, as PEM or DER."
        ) from error
    return context


def authority(url: str, context: ssl.SSLContext) -> bytes:
    """The root of the server's certificate, as DER. The robot has room for only this one."""
    address = httpx.URL(url)
    try:
        with (
            socket.create_connection((address.host, address.port or 443), timeout=10) as plain,
            context.wrap_socket(plain, server_hostname=address.host) as secure,
        ):
            chain = secure._sslobj.get_verified_chain()  # type: ignore[attr-defined]
    except ssl.SSLCertVerificationError as error:
        raise CommandError(
            f"The certificate of {url} is refused ({error.verify_message}). "
            "Use the name that it was made for, and if you made it, give its authority with --ca."
        ) from error
    except OSError as error:
        raise CommandError(
            f"{url} cannot be reached by HTTPS: {error}. Check --server, and that it is running."
        ) from error
    return ssl.PEM_cert_to_DER_cert(chain[-1].public_bytes())


def _resolve(host: str) -> list[ipaddress.IPv4Address]:
    try:
        return [ipaddress.IPv4Address(each) for each in socket.gethostbyname_ex(host)[2]]
    except (OSError, UnicodeError) as error:
        raise CommandError(f"No IPv4 address is known for {host}. {_REMEDY}") from error
