"""What procedures are made of.

A procedure is work that takes several steps, each chosen from what the ones before it found. It is
a generator that yields orders for the robot and questions for a person, and is sent their findings.
Only the findings are stored. To learn the next step, the procedure is run again from its start
with those, so it survives a restart of the server and needs no state of its own.
"""

from collections.abc import Generator, Sequence
from typing import NamedTuple, TypeVar

from chessbot.planning.layout import piece_name
from chessbot.profile import Point
from chessbot.robots.catalogue import Label, Message
from chessbot.robots.findings import Choice, Finding
from chessbot.robots.protocol import Order
from chessbot.robots.state import Question

T = TypeVar("T")
Procedure = Generator[Order | Question, Finding, T]

Option = Label | str
"""A choice of answer. A string is the name of a square, or a piece's FEN letter."""
OptionT = TypeVar("OptionT", bound=Option)


class Marks(NamedTuple):
    """What a question is about, for the page to point out."""

    squares: tuple[str, ...] = ()
    slots: tuple[int, ...] = ()
    pieces: tuple[str, ...] = ()
    at: Point | None = None
    switch: int | None = None
    clear: tuple[str, ...] = ()
    discard: tuple[str, ...] = ()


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


def at_once(result: T) -> Procedure[T]:
    """A procedure with no steps."""
    yield from ()
    return result


def perform(order: Order, expected: type[T]) -> Procedure[T]:
    """What the order found."""
    finding = yield order
    assert isinstance(finding, expected)
    return finding


def ask(message: Message, *options: OptionT, marks: Marks | None = None) -> Procedure[OptionT]:
    """The option that a person chooses."""
    answer = yield Question(
        message.text,
        kind=message.code.name,
        choices=tuple(map(_label, options)),
        codes=tuple(each.name if isinstance(each, Label) else each for each in options),
        **(marks or Marks())._asdict(),
    )
    assert isinstance(answer, Choice)
    return options[answer.index]


def _label(option: Option) -> str:
    if isinstance(option, Label):
        return option().text
    return piece_name(option).capitalize() if len(option) == 1 else option
