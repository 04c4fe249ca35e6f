"""What the server keeps about a robot. This is a stored format."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from pydantic import TypeAdapter

from chessbot.game import Side
from chessbot.planning import Layout, Piece
from chessbot.profile import Point
from chessbot.robots.protocol import Finding, Order
from chessbot.robots.records import (
    Doubt,
    Drawing,
    Drift,
    Errand,
    Job,
    Notice,
    PastFault,
    Pickup,
    Played,
    Question,
    Target,
    Verdict,
)


@dataclass(frozen=True)
class RobotState:
    layout: Layout
    target: Target | None = None
    pickup: Pickup | None = None
    takes_rematch: bool = True  # not if a host link has been withdrawn since its game came

    at_board: tuple[Side, ...] = ()  # the sides that move the real pieces
    presses: int = 0  # of the action button, that have been dealt with
    pressed: bool = False  # Done, and the dispatcher has yet to see it
    played: Played | None = None
    notice: Notice | None = None
    lifted: tuple[str, ...] = ()  # the letters of pieces that a hand has just taken off the board,
    away: tuple[str, ...] = ()  # and of those known to be off the table
    storage_unsure: bool = False
    board_unsure: bool = False  # hands may have been anywhere
    unseen: tuple[int, ...] = ()  # the squares whose pieces it has not seen since a move by hand
    route: Job | None = None  # the next carry, while the sensor looks along it
    was_blocked: bool = False  # the last such look found something in the way

    stays: bool = False  # where the operator has jogged it, until there is something to carry
    errand: Errand | None = None
    drawing: Drawing | None = None  # the last that it was given
    question: Question | None = None
    verdicts: tuple[Verdict, ...] = ()  # the last of each kind of errand, oldest first

    boot: int = 0
    profile_id: str = ""  # of the profile that the firmware has
    firmware: str = ""  # its version
    homed: bool = False
    carriage: Point = (0.0, 0.0)  # where the last order ends
    job: Job | None = None  # sent, and not yet reported done
    unchecked: Job | None = None  # done, but the sensor has yet to see its piece
    last_id: int = 0
    done: int = 0  # as last reported since it started
    procedure: str = ""  # the one under way,
    origin: Point = (0.0, 0.0)  # where the carriage was when it began,
    findings: tuple[Finding, ...] = ()  # and what each of its steps so far has found

    doubts: tuple[Doubt, ...] = ()
    drift: Drift = field(default_factory=Drift)
    cut_off: bool = False  # the magnet rose when the power failed, and homing will tell where
    mishaps: int = 0  # since the last carry that went well
    restarts: int = 0  # in the middle of an order, since the last that moved something
    halted: bool = False  # the firmware waits for an order marked "resume",
    resume_id: int = 0  # and this was the last such
    fault: str | None = None  # a person must press Resume, or ask for something else
    stopped: bool = False  # by a person, so nothing but Resume will do
    stops: int = 0  # presses of the stop button, that have been dealt with
    past_faults: tuple[PastFault, ...] = ()

    @property
    def at_work(self) -> bool:
        """Whether a new order must wait. Only plain parking may be overtaken."""
        job = self.job
        return job is not None and (
            job.order.kind != "park" or job.for_procedure or job.order.resume
        )

    @property
    def order_to_send(self) -> Order | None:
        """One that was made before a Stop waits for Resume. A new profile moves nothing."""
        order = self.job and self.job.order
        return order if order and (not self.stopped or order.kind == "configure") else None

    @property
    def settled(self) -> bool:
        """Whether the robot has confirmed that the pieces are where the layout has them."""
        pending = self.at_work or self.unchecked or self.doubts or self.errand or self.question
        unsure = self.storage_unsure or self.board_unsure or self.unseen
        return self.homed and not (pending or unsure or self.played or self.fault)

    @property
    def reading(self) -> bool:
        """Whether it is finding out what move a hand has made."""
        return self.errand is not None and self.errand.kind == "read"

    @property
    def in_drawing(self) -> Drawing | None:
        """The drawing that is its errand."""
        return self.drawing if self.errand and self.errand.kind == "draw" else None

    @property
    def needs_clear_glass(self) -> bool:
        """From the go-ahead for a drawing to the end of its last stroke, cancelled or not."""
        drawing, job = self.in_drawing, self.job
        return bool((drawing and drawing.begun) or (job and job.order.kind == "stroke"))

    @property
    def whole_set(self) -> list[str]:
        return [*(piece.symbol for piece in self.layout), *self.lifted, *self.away]

    def ordered(
        self, order: Order, piece: int | None = None, for_procedure: bool = False
    ) -> "RobotState":
        number = self.last_id + 1
        order = order.model_copy(update={"id": number, "resume": self.halted})
        return replace(
            self,
            job=Job(order, piece, for_procedure),
            last_id=number,
            carriage=order.path[-1][:2] if order.path else order.rest or (0.0, 0.0),
            stays=self.stays and piece is None,
            halted=False,
            resume_id=number if self.halted else self.resume_id,
        )

    def stopping(self, code: str) -> "RobotState":
        """An earlier fault keeps its place, since it says what to put right."""
        return replace(self, fault=self.fault or code, stopped=True)

    def asking(self, question: Question) -> "RobotState":
        number = self.last_id + 1
        return replace(self, question=replace(question, id=number), last_id=number)

    def concluded(self, ok: bool, text: str) -> "RobotState":
        """Its errand, if it has one, is over."""
        if self.errand is None:
            return self
        earlier = (each for each in self.verdicts if each.errand != self.errand.kind)
        verdicts = (*earlier, Verdict(self.errand.kind, ok, text))
        return replace(self.afresh(), errand=None, verdicts=verdicts)

    def afresh(self) -> "RobotState":
        """Any procedure under way is to begin again."""
        return replace(self, procedure="", findings=(), question=None, route=None)

    def placed(self, piece: int, at: Point) -> "RobotState":
        layout = list(self.layout)
        layout[piece] = layout[piece]._replace(at=at)
        return replace(self, layout=tuple(layout))

    def without(self, piece: int) -> "RobotState":
        """The pieces after it move up the layout."""

        def renumbered(pieces: tuple[int, ...]) -> tuple[int, ...]:
            return tuple(each - (each > piece) for each in pieces if each != piece)

        drift = self.drift
        return replace(
            self,
            layout=self.layout[:piece] + self.layout[piece + 1 :],
            doubts=tuple(
                Doubt(index, doubt.path)
                for doubt in self.doubts
                for index in renumbered((doubt.piece,))
            ),
            drift=replace(
                drift, touched=renumbered(drift.touched), suspects=renumbered(drift.suspects)
            ),
        )

    def lifting(self, pieces: Iterable[int]) -> "RobotState":
        """A hand has taken these, and may have put them anywhere."""
        state = self
        for piece in sorted(pieces, reverse=True):
            state = replace(state.without(piece), lifted=(*state.lifted, self.layout[piece].symbol))
        return state

    def putting(self, piece: Piece) -> "RobotState":
        """A hand has put it down: one that was lifted, or else one from off the table."""
        lifted, away = list(self.lifted), list(self.away)
        for symbols in (lifted, away):
            if piece.symbol in symbols:
                symbols.remove(piece.symbol)
                break
        return replace(self, layout=(*self.layout, piece), lifted=tuple(lifted), away=tuple(away))

    def answered(self, choice: int) -> "RobotState":
        return replace(self, question=None, findings=(*self.findings, (choice,)))

    def doubting(self, *doubts: Doubt) -> "RobotState":
        """One doubt is kept for each piece, the widest. The narrow ones are settled first."""
        widest = sorted((*self.doubts, *doubts), key=lambda doubt: len(doubt.path))
        kept = {doubt.piece: doubt for doubt in widest}.values()
        return replace(self, doubts=tuple(sorted(kept, key=lambda doubt: len(doubt.path) > 1)))


STORED = TypeAdapter(RobotState)
