"""The copy of a flash's code that a chip imports: the same files, made to pay for their work."""

import ast
import logging
import marshal
from functools import cache
from importlib.util import MAGIC_NUMBER
from pathlib import Path

from chessbot_firmware import release

from .metering import metered

_PYC_HEADER = MAGIC_NUMBER + bytes(12)
# Of a module's growth: its top level, which is freed, and what the room for it takes itself.
_NOT_KEPT_BYTES = 72

log = logging.getLogger(__name__)


def write(flash: Path, folder: Path, cpu_ratio: float, for_micropython: bool) -> dict[str, int]:
    """Returns, for each file, how many more bytes of MicroPython's heap its copy takes."""
    extra_bytes = {}
    for path in sorted([*flash.rglob("*.py"), *flash.rglob("*.mpy")]):
        name, data = path.relative_to(flash).as_posix(), path.read_bytes()
        copy = folder / name
        try:
            if for_micropython:
                data, extra_bytes[name] = _for_micropython(name, data, cpu_ratio)
            elif path.suffix == ".py":
                data, copy = _for_cpython(name, data, cpu_ratio), copy.with_suffix(".pyc")
        except SyntaxError:
            pass  # the chip is to find that out
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(data)
    return extra_bytes


@cache
def _for_cpython(name: str, source: bytes, cpu_ratio: float) -> bytes:
    return _PYC_HEADER + marshal.dumps(compile(metered(source, cpu_ratio), name, "exec"))


@cache
def _for_micropython(name: str, data: bytes, cpu_ratio: float) -> tuple[bytes, int]:
    if not cpu_ratio:
        return data, 0
    source_name = name.rpartition("/")[2].replace(".mpy", ".py")
    source = release.source_of(data) if name.endswith(".mpy") else data
    if source is None:
        log.warning("%s is bytecode of another version, so its CPU time is not charged.", name)
        return data, 0
    text = ast.unparse(metered(source, cpu_ratio)).encode()
    larger, plain = (release.compile_module(source_name, each) for each in (text, source))
    extra_bytes = max(0, len(larger or b"") - len(plain or b"") - _NOT_KEPT_BYTES)
    text = f"_loaded({name!r}, __name__)\n".encode() + text
    bytecode = release.compile_module(source_name, text) if name.endswith(".mpy") else None
    return bytecode or text, extra_bytes
