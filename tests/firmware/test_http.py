"""The firmware's HTTP client on real MicroPython, with its real sockets and TLS."""

import base64
import json
import socket
import ssl
import subprocess
import threading
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest
import trustme

import chessbot_firmware
from chessbot_simulator.chip import interpreter

pytest.importorskip("micropython_unix")

CLIENT = """
import asyncio, json, sys
class Chip:
    clock = watchdog_ms = None
    feed = lambda timeout_ms: None
    def datetime(self, clock):
        Chip.clock = clock
Chip.RTC = Chip
sys.modules["machine"] = sys.modules["loader"] = Chip
from chessbot_firmware.http import Client
async def main(settings, count):
    client, results = Client(settings), []
    client.resolve()
    for _ in range(count):
        try:
            status, body = await client.get("/x")
            results.append([status, body.decode()])
        except (OSError, ValueError) as error:
            results.append(repr(error))
            await client.close()
    print(json.dumps([results, Chip.clock]))
asyncio.run(main(*json.loads(sys.stdin.read())))
"""
OK = b"HTTP/1.1 200 OK\r\n"
HELLO = OK + b"Date: Sun, 06 Nov 2033 08:49:37 GMT\r\nContent-Length: 5\r\n\r\n{...}"
CHUNKED = OK + b"Transfer-Encoding: chunked\r\n\r\n"


@contextmanager
def answering(replies, context=None, hang_up=False):
    """Gives the port, and the requests that came on each connection."""
    replies, connections = iter(replies), []

    def serve():
        with suppress(OSError):
            while True:
                talk(listener.accept()[0])

    def talk(plain):
        connections.append(requests := [])
        with (
            suppress(OSError),
            context.wrap_socket(plain, server_side=True) if context else plain as connection,
        ):
            while request := connection.recv(4096):
                requests.append(request)
                connection.sendall(next(replies))
                if hang_up:
                    break

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=serve, daemon=True).start()
        yield listener.getsockname()[1], connections


def ask(server, count, **settings):
    printed = subprocess.run(
        [*interpreter("micropython"), "-c", CLIENT],
        input=json.dumps([{"server": server, "token": "secret", **settings}, count]),
        cwd=Path(chessbot_firmware.__file__).parents[1],
        capture_output=True,
        text=True,
        timeout=60,
    )
    assert printed.returncode == 0, printed.stdout + printed.stderr
    return json.loads(printed.stdout)


def test_what_proxies_send_is_read_over_one_connection():
    replies = [
        CHUNKED + b"2\r\n{.\r\n3;note=x\r\n..}\r\n0\r\nTrailer: x\r\n\r\n",
        CHUNKED + b"1\r\n{\r\n" * 1000 + b"0\r\n\r\n",
        b"HTTP/1.1 103 Early Hints\r\nLink: x\r\n\r\n" + HELLO,
        b"HTTP/1.1 204 No Content\r\nSet-Cookie: " + b"x" * 3000 + b"\r\n\r\n",
        OK + b"content-length:0\r\n\r\n",
    ]
    with answering(replies) as (port, connections):
        results, _ = ask(f"http://127.0.0.1:{port}", len(replies))
    assert results == [[200, "{...}"], [200, "{" * 1000], [200, "{...}"], [204, ""], [200, ""]]
    assert len(connections) == 1


def test_only_the_start_of_an_error_page_is_kept():
    page = b"Content-Length: 100000\r\n\r\n" + b"<p>" * 33_333 + b"."
    with answering([b"HTTP/1.1 502 Bad Gateway\r\n" + page, OK + page, HELLO]) as (port, _):
        results, _ = ask(f"http://127.0.0.1:{port}", 3)
    start = ("<p>" * 100)[:200]
    assert results == [[502, start], [200, start], [200, "{...}"]]


def test_a_malformed_or_oversized_reply_is_refused_within_the_heap():
    replies = [
        b"",
        b"\xff\x00\r\n\r\n",
        b"x" * 1_000_000,
        OK + b"Header: x\r\n" * 100_000,
        OK + b"\r\nno length",
        OK + b"Content-Length: -1\r\n\r\n",
        OK + b"Content-Length: " + b"9" * 5000 + b"\r\n\r\n",
        OK + b"Content-Length: 1000000\r\n\r\n" + b"{" * 1_000_000,
        CHUNKED + b"zz\r\n",
        CHUNKED + b"2\r\n{oo long\r\n0\r\n\r\n",
        CHUNKED + b"1\r\n{\r\n" * 100_000,
        *(HELLO[:length] for length in range(1, len(HELLO), 7)),
    ]
    with answering([*replies, HELLO], hang_up=True) as (port, _):
        (*refusals, last), _ = ask(f"http://127.0.0.1:{port}", len(replies) + 1)
    assert all(each.startswith(("OSError", "ValueError")) for each in refusals)
    assert last == [200, "{...}"]


@pytest.mark.parametrize("flaw", [None, "name", "authority"])
def test_the_token_goes_only_to_a_server_whose_certificate_is_right(flaw):
    ours, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    issuer = trustme.CA() if flaw == "authority" else ours.create_child_ca()
    issuer.issue_cert("other.invalid" if flaw == "name" else "localhost").configure_cert(context)
    ca = base64.b64encode(ssl.PEM_cert_to_DER_cert(ours.cert_pem.bytes().decode())).decode()
    with answering([HELLO] * 4, context) as (port, connections):
        results, clock = ask(f"https://localhost:{port}", 2, ca=ca)
    assert clock == [2033, 11, 6, 0, 8, 49, 37, 0]
    with_token = [[b"secret" in request for request in each] for each in connections]
    if flaw:
        assert all("certificate" in result for result in results)
        assert with_token == [[False], [], [False], []]
    else:
        assert results == [[200, "{...}"]] * 2
        assert with_token == [[False], [True, True]]
