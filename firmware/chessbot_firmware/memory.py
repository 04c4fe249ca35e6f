"""Tells a want of memory from the network's failures, which it often looks like."""

import esp32

_STARVED_BYTES = 4_000
# mbedTLS's numbers, a socket's and a look-up's. 16 is its MPI_ALLOC_FAILED, and 106 its ASN.1's.
_NO_MEMORY_CODES = (16, 106, 12, 105, -203)


def is_the_cause(error: Exception) -> bool:
    """Whether this failure is for want of memory. Wi-Fi that has none just drops its packets."""
    if isinstance(error, MemoryError):
        return True
    if isinstance(error, OSError) and error.args:
        text = str(error).lower()
        if error.args[0] in _NO_MEMORY_CODES or "alloc" in text or "memory" in text:
            return True
    return sum(region[1] for region in esp32.idf_heap_info(esp32.HEAP_DATA)) < _STARVED_BYTES
