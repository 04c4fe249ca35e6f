"""What a game is played under, and how that is read from a form."""

from dataclasses import dataclass

import chess
import chess.variant

from .refusal import Refusal

# The name and the short name of each variant.
VARIANTS = {
    "standard": ("Standard", "Std"),
    "fromPosition": ("From Position", "FEN"),
    "chess960": ("Chess960", "960"),
    "crazyhouse": ("Crazyhouse", "Crazy"),
    "antichess": ("Antichess", "Anti"),
    "atomic": ("Atomic", "Atom"),
    "horde": ("Horde", "Horde"),
    "kingOfTheHill": ("King of the Hill", "KotH"),
    "racingKings": ("Racing Kings", "Racing"),
    "threeCheck": ("Three-check", "3check"),
}
SPEEDS_FROM_S = {"classical": 1500, "rapid": 480, "blitz": 180, "bullet": 30, "ultraBullet": 0}
CHESS960_FEN = "bbqnnrkr/pppppppp/8/8/8/8/PPPPPPPP/BBQNNRKR w KQkq - 0 1"


@dataclass
class Terms:
    # The initial time and the increment, both in seconds.
    clock: tuple[int, int] | None = None
    days: int | None = None
    variant: str = "standard"
    fen: str | None = None
    rated: bool = False

    def __post_init__(self):
        if self.days:
            self.clock = None
        if self.fen and self.variant in ("standard", "fromPosition"):
            self.variant, self.rated = "fromPosition", False
        if self.variant == "chess960":
            self.fen = self.fen or CHESS960_FEN

    @property
    def speed(self):
        if not self.clock:
            return "correspondence"
        duration_s = self.clock[0] + 40 * self.clock[1]
        return next(speed for speed, from_s in SPEEDS_FROM_S.items() if duration_s >= from_s)

    @property
    def perf(self):
        return self.speed if self.variant in ("standard", "fromPosition") else self.variant

    def suit_a_board(self, source):
        if self.speed == "blitz":
            return source in ("friend", "ai")
        return self.speed not in ("bullet", "ultraBullet")

    def board(self):
        if self.variant in ("standard", "fromPosition", "chess960"):
            return chess.Board(self.fen or chess.STARTING_FEN, chess960=self.variant == "chess960")
        kind = chess.variant.find_variant(VARIANTS[self.variant][0])
        return kind(self.fen or kind.starting_fen)


def invalid(field, why="Invalid value"):
    """A form's `error` is an object of lists, where every other `error` is a string."""
    return Refusal(why, body={field: [why], "error": {field: [why]}})


def number(form, field, allowed, kind=int):
    try:
        value = kind(form[field])
    except (KeyError, ValueError):
        raise invalid(field) from None
    if value not in allowed:
        raise invalid(field)
    return value


def choice(form, field, allowed, default=None):
    value = form.get(field, default)
    if value not in allowed:
        raise invalid(field)
    return value


def boolean(form, field):
    return choice(form, field, ("true", "false"), "false") == "true"


def color_of(form):
    return choice(form, "color", ("white", "black", "random"), "random")


def seek_terms(form):
    clock = None
    if "days" not in form:
        minutes = number(form, "time", (0.25, 0.5, 0.75, 1.5, *range(181)), float)
        clock = (int(minutes * 60), number(form, "increment", range(181)))
    return _terms(form, clock, None, "lobby")


def challenge_terms(form):
    clock = None
    if "clock.limit" in form or "clock.increment" in form:
        limit_s = number(form, "clock.limit", (15, 30, 45, 90, *range(0, 10801, 60)))
        clock = (limit_s, number(form, "clock.increment", range(61)))
    return _terms(form, clock, form.get("fen"), "friend")


def _terms(form, clock, fen, source):
    days = number(form, "days", (1, 2, 3, 5, 7, 10, 14)) if "days" in form else None
    variant = choice(form, "variant", VARIANTS, "standard")
    terms = Terms(clock, days, variant, fen, boolean(form, "rated"))
    if not terms.suit_a_board(source):
        raise invalid("global", "Invalid time control")
    try:
        playable = terms.board().is_valid()
    except ValueError:
        playable = False
    if not playable:
        raise invalid("fen")
    return terms
