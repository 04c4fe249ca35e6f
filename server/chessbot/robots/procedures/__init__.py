"""Work that takes several orders, each chosen from what the ones before it found.

A procedure is a generator that yields orders and is sent their findings. Only the findings are
stored. To learn the next order, the procedure is run again from its start with those, so it
survives a restart of the server and needs no state of its own.
"""

from collections.abc import Generator, Sequence
from typing import TypeVar

from chessbot.robots.protocol import Finding, Order

T = TypeVar("T")
Procedure = Generator[Order, Finding, T]


def next_step(procedure: Procedure[T], findings: Sequence[Finding]) -> Order | T:
    """The order that follows these findings, or the result if there is none."""
    try:
        order = next(procedure)
        for finding in findings:
            order = procedure.send(finding)
    except StopIteration as finished:
        result: T = finished.value
        return result
    return order
