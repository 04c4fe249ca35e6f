"""A robot's stored record, read into the types that the rest of this package uses."""

from dataclasses import dataclass, replace

from chessbot.profile import Machine, Profile
from chessbot.robots.state import STORED, RobotState
from chessbot.store import RobotRecord


@dataclass(frozen=True)
class Robot:
    name: str
    machine: Machine
    game_id: str | None
    state: RobotState

    @classmethod
    def read(cls, record: RobotRecord) -> "Robot":
        machine = Machine.of(Profile.model_validate(record.profile))
        return cls(record.name, machine, record.game_id, STORED.validate_python(record.state))

    def written_over(self, record: RobotRecord) -> RobotRecord:
        state = STORED.dump_python(self.state, mode="json")
        return replace(record, game_id=self.game_id, state=state)
