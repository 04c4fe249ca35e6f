"""Work that takes several steps, each chosen from what the ones before it found.

A procedure is a generator that yields orders for the robot and questions for a person, and is
sent their findings. Only the findings are stored. To learn the next step, the procedure is run
again from its start with those, so it survives a restart of the server and needs no state of
its own.
"""

from collections.abc import Generator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from chessbot.robots.protocol import Finding, Order
from chessbot.robots.records import Question

T = TypeVar("T")
Procedure = Generator[Order | Question, Finding, T]


def next_step(procedure: Procedure[T], findings: Sequence[Finding]) -> Order | Question | T:
    """The step that follows these findings, or the result if there is none."""
    try:
        step = next(procedure)
        for finding in findings:
            step = procedure.send(finding)
    except StopIteration as finished:
        result: T = finished.value
        return result
    return step


def ask(text: str, *choices: str, squares: Sequence[str] = ()) -> Procedure[int]:
    """The index of a person's choice. With no choices, it waits for them to be ready."""
    (choice,) = yield Question(text, choices or ("Next",), tuple(squares))
    return int(choice)


def choose(question: Question, labels: Mapping[str, str]) -> Procedure[str]:
    """The code of a person's choice. `labels` has the words for each code."""
    (choice,) = yield replace(question, choices=tuple(labels.values()), codes=tuple(labels))
    return list(labels)[int(choice)]
