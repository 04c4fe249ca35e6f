"""Text from a file, however it was saved."""

import codecs

_MARKS = (  # UTF-32's little-endian mark begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Windows-1252, whose printable part includes Latin-1's, for the bytes that UTF-8 has set aside.
_STRAY_BYTES = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)
}
_LINE_ENDS = ("\r\n", "\r", "\x85", "\u2028", "\u2029")


def decode(data: bytes) -> str:
    """UTF-8, -16 or -32, else Windows-1252, with any line ends turned into line feeds.

    Byte-order marks and DOS's end-of-file marks go wherever they are, since files get joined.
    """
    encoding = _wide_encoding(data)
    text = data.decode(encoding, errors="replace") if encoding else _decode_narrow(data)
    for line_end in _LINE_ENDS:
        text = text.replace(line_end, "\n")
    return text.replace("\ufeff", "").replace("\x1a", "").rstrip("\0")


def _decode_narrow(data: bytes) -> str:
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        if data.decode("utf-8", errors="ignore").isascii():
            return data.decode("cp1252", errors="replace")
        # Some of it is UTF-8: two files were joined.
        return data.decode("utf-8", errors="surrogateescape").translate(_STRAY_BYTES)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows by the zero byte beside each ASCII character.
    even, odd = data[0:400:2], data[1:400:2]
    if odd.count(0) > len(odd) / 2:
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 else None
