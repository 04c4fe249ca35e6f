"""What the operator is told of the past. It keeps its words, whatever an upgrade rewords."""

from dataclasses import dataclass, replace

from chessbot.robots.catalogue import Message, Success

_FAULTS_KEPT = 20


@dataclass(frozen=True)
class Verdict:
    """How an errand ended."""

    errand: str
    ok: bool
    text: str
    code: str = ""

    @classmethod
    def of(cls, errand: str, message: Message) -> "Verdict":
        return cls(errand, isinstance(message.code, Success), message.text, message.code.name)


@dataclass(frozen=True)
class PastFault:
    code: str
    cause: str
    remedy: str
    at_ms: int


@dataclass(frozen=True)
class History:
    verdicts: tuple[Verdict, ...] = ()  # the last of each kind of errand, oldest first
    faults: tuple[PastFault, ...] = ()  # oldest first

    def verdict_on(self, errand: str) -> Verdict | None:
        return next((each for each in self.verdicts if each.errand == errand), None)

    def without_verdict(self, errand: str) -> "History":
        verdicts = tuple(each for each in self.verdicts if each.errand != errand)
        return replace(self, verdicts=verdicts)

    def with_verdict(self, verdict: Verdict) -> "History":
        return replace(self, verdicts=(*self.without_verdict(verdict.errand).verdicts, verdict))

    def with_fault(self, fault: PastFault) -> "History":
        return replace(self, faults=(*self.faults, fault)[-_FAULTS_KEPT:])
