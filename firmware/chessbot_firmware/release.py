"""The firmware as files for a robot. This module alone runs on the computer, and is not sent."""

import hashlib
import json
import re
import subprocess
import tempfile
from functools import cache
from pathlib import Path

MPY_VERSION = 6  # of the bytecode that mpy-cross makes
Files = dict[str, bytes]

_PACKAGE = Path(__file__).parent
_LOADER = ("loader.py", "boot.py", "main.py")


def loader_files() -> Files:
    """What lies outside the slots. It is inside the package in a wheel, else beside it."""
    folder = _PACKAGE if (_PACKAGE / "boot.py").exists() else _PACKAGE.parent
    return {name: _read(folder / name) for name in _LOADER}


def slot_choice(slot: str) -> Files:
    return {"slots.json": json.dumps({"good": slot, "update": ""}).encode()}


@cache
def version() -> str:
    """It follows from the source, so any change shows."""
    return hashlib.sha256(bundle(_sources())).hexdigest()[:8]


@cache
def slot_files(compiled: bool) -> Files:
    """Bytecode loads faster and in less heap, but mpy-cross is not built for every computer."""
    files = _compile(_sources()) if compiled else _sources()
    return {**files, "version": version().encode()}


def bundle(files: Files) -> bytes:
    """For each file the line `SIZE NAME` and its bytes; then `sha256 HASH` of all that."""
    body = b"".join(f"{len(data)} {name}\n".encode() + data for name, data in files.items())
    return body + f"sha256 {hashlib.sha256(body).hexdigest()}\n".encode()


@cache
def _sources() -> Files:
    left_out = {_PACKAGE / name for name in (*_LOADER, "release.py")}
    paths = {path.relative_to(_PACKAGE.parent).as_posix(): path for path in _PACKAGE.rglob("*.py")}
    return {name: _read(path) for name, path in sorted(paths.items()) if path not in left_out}


def _read(path: Path) -> bytes:
    return path.read_bytes().replace(b"\r\n", b"\n")


def _for_compiling(source: bytes) -> bytes:
    """Tell the compiler what is constant, so that it takes no heap. Every line keeps its number."""
    source = re.sub(rb"(?m)^TYPE_CHECKING = False", b"", source)
    source = re.sub(rb"(?m)^( *)if TYPE_CHECKING:", rb"\1if False:", source)
    return re.sub(rb"(?m)^(_[A-Z0-9_]+) = ([0-9][\w.]*)(?=$|  #)", rb"\1 = const(\2)", source)


def source_of(bytecode: bytes) -> bytes | None:
    """If it is that of one of this version's modules."""
    for name, source in _sources().items():
        if compile_module(name.rpartition("/")[2], source) == bytecode:
            return source
    return None


@cache
def compile_module(file_name: str, source: bytes) -> bytes | None:
    """None where there is no mpy-cross."""
    if not (compiler := _compiler()):
        return None
    with tempfile.TemporaryDirectory() as folder:
        text, output = Path(folder, "in.py"), Path(folder, "out.mpy")
        text.write_bytes(_for_compiling(source))
        subprocess.run([compiler, "-s", file_name, "-o", output, text], check=True)
        return output.read_bytes()


@cache
def _compiler() -> str | None:
    try:
        from mpy_cross import mpy_cross

        subprocess.run([mpy_cross, "--version"], check=True, capture_output=True)
    except (ImportError, OSError, subprocess.CalledProcessError):
        return None
    return str(mpy_cross)


def _compile(sources: Files) -> Files:
    files = {}
    for name, source in sources.items():
        bytecode = compile_module(name.rpartition("/")[2], source)
        files[name.removesuffix(".py") + ".mpy" if bytecode else name] = bytecode or source
    return files
