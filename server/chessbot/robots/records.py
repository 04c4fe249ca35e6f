"""The parts of a robot's state. Like it, they are a stored format."""

from dataclasses import dataclass

from chessbot.planning.layout import Waypoint
from chessbot.profile import Point
from chessbot.robots.protocol import Order


@dataclass(frozen=True)
class Target:
    """The position of its game that the robot is working towards."""

    ply: int
    fen: str


@dataclass(frozen=True)
class Pickup:
    """The piece that a player holds, and the position in which it was picked up."""

    square: int
    fen: str


@dataclass(frozen=True)
class Doubt:
    """A piece that has to be looked for: anywhere along the path, or near its only point."""

    piece: int
    path: tuple[Waypoint, ...]

    @classmethod
    def near(cls, piece: int, point: Point) -> "Doubt":
        return cls(piece, ((*point, 0),))


@dataclass(frozen=True)
class Job:
    """An order, and the piece that it carries."""

    order: Order
    piece: int | None = None
    for_procedure: bool = False


@dataclass(frozen=True)
class Sighting:
    """How far from its place a piece seemed to stand, in the one direction that a chord tells."""

    place: Point
    direction: Point
    off_mm: float
    error_mm: float


@dataclass(frozen=True)
class Drift:
    """What is known of slipping belts. `robots.drift` keeps it."""

    touched: tuple[int, ...] = ()  # the pieces that the magnet has held since the last homing
    suspects: tuple[int, ...] = ()  # those that seemed out of place
    carries: int = 0  # since it last passed a piece that has long stood still
    wary: int = 0  # how many more must go well before a belt that slipped is trusted again
    false_alarms: int = 0
    sightings: tuple[Sighting, ...] = ()  # the latest


@dataclass(frozen=True)
class Errand:
    """Work that a person has asked for. `robots.errands` has the kinds."""

    kind: str
    numbers: tuple[float, ...] = ()


@dataclass(frozen=True)
class Drawing:
    """A cursor into strokes that are in the store."""

    id: str
    title: str
    strokes: int
    done: int = 0
    begun: bool = False


@dataclass(frozen=True)
class Question:
    """What a procedure needs from a person. Its finding is the index of the choice."""

    text: str
    choices: tuple[str, ...] = ("Next",)
    squares: tuple[str, ...] = ()  # to be marked on the page
    id: int = 0
    slots: tuple[int, ...] = ()  # likewise, by their indices
    kind: str = ""  # with the rest, what the words say, for a program to read
    codes: tuple[str, ...] = ()  # one for each choice
    pieces: tuple[str, ...] = ()  # the FEN letters of those that it asks for
    at: Point | None = None  # of the piece that it asks about


@dataclass(frozen=True)
class Verdict:
    """How an errand ended."""

    errand: str
    ok: bool
    text: str


@dataclass(frozen=True)
class Played:
    """A move that was made by hand in this position, and that the game has yet to be told."""

    uci: str
    fen: str


@dataclass(frozen=True)
class Notice:
    """Something to tell the players, for as long as the game is in this position."""

    text: str
    fen: str


@dataclass(frozen=True)
class PastFault:
    code: str
    cause: str
    remedy: str
    at_ms: int
