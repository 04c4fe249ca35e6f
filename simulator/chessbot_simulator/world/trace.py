"""A record of the pins, written as a VCD file."""

from collections import defaultdict
from collections.abc import Iterable
from typing import TextIO

import numpy as np
from vcd import VCDWriter


class Trace:
    def __init__(self) -> None:
        self._times_us: dict[str, list[float]] = defaultdict(list)
        self._values: dict[str, list[int]] = defaultdict(list)

    def record(self, signal: str, times_us: Iterable[float], values: Iterable[int]) -> None:
        self._times_us[signal] += times_us
        self._values[signal] += values

    def write(self, file: TextIO, end_us: int) -> None:
        """`ply` is an integer, and every other signal one bit."""
        names = sorted(self._values)
        times = np.concatenate([self._times_us[name] for name in names]).round().astype(int)
        values = np.concatenate([self._values[name] for name in names])
        owners = np.repeat(range(len(names)), [len(self._values[name]) for name in names])
        order = np.argsort(times, kind="stable")
        order = order[times[order] <= end_us]
        with VCDWriter(file, timescale="1 us", date="") as writer:
            signals = [
                writer.register_var("chessbot", name, "integer", size=32, init=0)
                if name == "ply"
                else writer.register_var("chessbot", name, "wire", size=1, init=0)
                for name in names
            ]
            changes = owners[order].tolist(), times[order].tolist(), values[order].tolist()
            for owner, at_us, value in zip(*changes, strict=True):
                writer.change(signals[owner], at_us, value)
