"""What `chessbot flash` finds out about an HTTPS server."""

import socket
import ssl
import threading
from contextlib import contextmanager, suppress

import pytest
import trustme

from chessbot.errors import CommandError
from chessbot.flashing import https
from support import profile_with

ROOT = trustme.CA()
ROOT_PEM = ROOT.cert_pem.bytes().decode()
ROOT_DER = ssl.PEM_cert_to_DER_cert(ROOT_PEM)
LEAF = ROOT.create_child_ca().issue_cert("127.0.0.1")


@contextmanager
def serving(restrict=lambda context: None):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    LEAF.configure_cert(context)
    restrict(context)

    def serve():
        with suppress(OSError):
            while True:
                plain = listener.accept()[0]
                with suppress(OSError):
                    context.wrap_socket(plain, server_side=True).close()

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=serve, daemon=True).start()
        yield f"https://127.0.0.1:{listener.getsockname()[1]}"


def test_the_robot_is_given_the_root_of_the_servers_certificate(tmp_path):
    file = tmp_path / "ca"
    among_others = "Büro\n" + trustme.CA().cert_pem.bytes().decode() + ROOT_PEM
    with serving() as url:
        for saved in (
            ROOT_DER,
            ROOT_PEM.encode("utf-8-sig"),
            among_others.replace("\n", "\r\n").encode("utf-16"),
        ):
            file.write_bytes(saved)
            assert https.chain(url, file).root == ROOT_DER
        sent = [ssl.PEM_cert_to_DER_cert(pem.bytes().decode()) for pem in LEAF.cert_chain_pems]
        size_bytes = len(b"".join([ROOT_DER, *sent]))
        assert https.chain(url, None, kept=ROOT_DER) == https.Chain(ROOT_DER, size_bytes)
        with pytest.raises(CommandError, match=r"is refused.*--ca"):
            https.chain(url, None)
    for wrong in (b"", ROOT.private_key_pem.bytes()):
        file.write_bytes(wrong)
        with pytest.raises(CommandError, match="holds no certificate"):
            https.trust(file)


@pytest.mark.parametrize(
    "restrict",
    [
        lambda context: setattr(context, "minimum_version", ssl.TLSVersion.TLSv1_3),
        lambda context: context.set_ciphers("ECDHE+CHACHA20"),
        lambda context: context.set_ecdh_curve("X25519"),
    ],
    ids=["TLS 1.3", "ChaCha20", "X25519"],
)
def test_a_server_that_offers_only_what_the_robot_lacks_is_refused(restrict):
    refusal = pytest.raises(CommandError, match=r"speaks TLSv1\.3 .* allow TLS 1\.2")
    with serving(restrict) as url, refusal:
        https.chain(url, None, kept=ROOT_DER)


@pytest.mark.parametrize(
    ("machine", "size_bytes", "warned"),
    [("reference", 4000, False), ("reference", 6000, True), ("delta", 900, True)],
)
def test_what_was_never_shown_to_fit_is_warned_of(machine, size_bytes, warned, capsys):
    https.require_room(https.Chain(ROOT_DER, size_bytes), profile_with(machine))
    assert ("has not been shown to fit" in capsys.readouterr().out) == warned
