"""A robot: its state, on its machine, with its game."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from pydantic import TypeAdapter

from chessbot.game import Game
from chessbot.planning import position_of, shows, starting_layout
from chessbot.profile import Machine, Profile
from chessbot.robots.state import Doubt, PieceId, Pieces, RobotState, Target

if TYPE_CHECKING:  # throughout this package, so that the planning process does without SQLAlchemy
    from chessbot.store import RobotRecord

_STORED = TypeAdapter(RobotState)


@dataclass(frozen=True, kw_only=True)
class Robot(RobotState):
    name: str
    machine: Machine
    game_id: str | None = None

    @classmethod
    def new(cls, name: str, profile: Profile) -> "Robot":
        """With its pieces set up for a game."""
        machine = Machine.of(profile)
        pieces = Pieces.of(starting_layout(machine))
        is_short = machine.overflows and machine.squares
        return cls(
            name=name, machine=machine, pieces=pieces.with_the_rest_away() if is_short else pieces
        )

    @classmethod
    def read(cls, record: "RobotRecord") -> "Robot":
        machine = Machine.of(Profile.model_validate(record.profile))
        parts = vars(_STORED.validate_python(record.state))
        return cls(name=record.name, machine=machine, game_id=record.game_id, **parts)

    def stored(self) -> tuple[dict[str, object], dict[str, object]]:
        """Its profile and its state, as JSON."""
        return self.machine.profile.model_dump(mode="json"), _STORED.dump_python(self, mode="json")

    def written_over(self, record: "RobotRecord") -> "RobotRecord":
        profile, state = self.stored()
        return replace(record, profile=profile, game_id=self.game_id, state=state)

    def has_laid_out(self, fen: str) -> bool:
        """Whether the server believes the pieces to show this position."""
        return shows(self.machine, self.pieces.layout, position_of(fen))

    def in_sync(self, game: Game) -> bool:
        """Whether the robot has reported that the pieces show the game's position."""
        return self.settled and self.has_laid_out(game.fen)

    def awaits_hand(self, game: Game) -> bool:
        """Whether a player at the board may now make their move."""
        at_board = game.in_play and game.turn in self.seating.at_board
        is_ready = self.seating.watched or not self.machine.sensor.watches
        return (
            at_board and is_ready and self.seating.target == Target.of(game) and self.in_sync(game)
        )

    def doubt_about(self, piece: PieceId) -> Doubt:
        """It is near its place, but not on it. If no sensor can measure it, it needs a person."""
        near = Doubt.near(piece, self.pieces[piece].at)
        return near if self.machine.sensor.measures else Doubt(piece, near.path * 2)

    def without_game(self) -> "Robot":
        return replace(self, game_id=None, seating=self.seating.aiming_at(None))

    def with_profile(self, **tables: object) -> "Robot":
        return replace(self, machine=Machine.of(self.machine.profile.model_copy(update=tables)))
