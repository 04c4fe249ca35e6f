"""A robot's stored record, read into the types that the rest of this package uses."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from chessbot.game import Game
from chessbot.planning import position_of, shows
from chessbot.profile import Machine, Profile
from chessbot.robots.records import Target
from chessbot.robots.state import STORED, RobotState

if TYPE_CHECKING:
    from chessbot.store import RobotRecord


@dataclass(frozen=True)
class Robot:
    name: str
    machine: Machine
    game_id: str | None
    state: RobotState

    @classmethod
    def read(cls, record: "RobotRecord") -> "Robot":
        machine = Machine.of(Profile.model_validate(record.profile))
        return cls(record.name, machine, record.game_id, STORED.validate_python(record.state))

    def awaits_hand(self, game: Game) -> bool:
        """Whether it shows the game's position, and a player at the board is to move."""
        state = self.state
        return (
            game.in_play
            and game.turn in state.at_board
            and state.settled
            and state.target == Target(len(game.plies), game.fen)
            and shows(self.machine, state.layout, position_of(game.fen))
        )

    def with_state(self, state: RobotState) -> "Robot":
        return replace(self, state=state)

    def with_profile(self, **tables: object) -> "Robot":
        return replace(self, machine=Machine.of(self.machine.profile.model_copy(update=tables)))

    def concluded(self, ok: bool, text: str) -> "Robot":
        return self.with_state(self.state.concluded(ok, text))

    def written_over(self, record: "RobotRecord") -> "RobotRecord":
        state = STORED.dump_python(self.state, mode="json")
        profile = self.machine.profile.model_dump(mode="json")
        return replace(record, profile=profile, game_id=self.game_id, state=state)
