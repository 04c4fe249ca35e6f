"""`ssl`, as the memory that it takes. Nothing is encrypted, and no certificate is checked."""

from errno import ENOMEM

from . import fake_socket, heaps

PROTOCOL_TLS_CLIENT = CERT_NONE = 0
CERT_REQUIRED = 2

_LARGEST_P256_ROOT_BYTES = 600
# While connected, and at the height of the handshake. Of the last figure it is known only that
# 33,000 bytes were too few and 47,000 enough.
_P256_BYTES = 25_700, 31_300
_PUBLIC_BYTES = 28_000, 45_000


class SSLContext:
    def __init__(self, protocol: int) -> None:
        self.verify_mode = CERT_REQUIRED

    def load_verify_locations(self, *, cadata: bytes) -> None:
        """A root too large to be P-256's stands for a chain like a public one."""
        self._needs = _P256_BYTES if len(cadata) <= _LARGEST_P256_ROOT_BYTES else _PUBLIC_BYTES

    def wrap_socket(
        self, plain: fake_socket.socket, *, server_hostname: str, do_handshake_on_connect: bool
    ) -> fake_socket.socket:
        connected_bytes, handshake_bytes = self._needs
        if heaps.system_free() < connected_bytes:
            raise OSError(ENOMEM)
        if heaps.system_free() < handshake_bytes:
            raise OSError(16)  # MBEDTLS_ERR_MPI_ALLOC_FAILED, which MicroPython takes for an errno
        heaps.take(plain, connected_bytes)
        return plain
