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

    def with_state(self, state: RobotState) -> "Robot":
        return replace(self, state=state)

    def with_profile(self, **tables: object) -> "Robot":
        return replace(self, machine=Machine.of(self.machine.profile.model_copy(update=tables)))

    def concluded(self, ok: bool, text: str) -> "Robot":
        return self.with_state(self.state.concluded(ok, text))

    def written_over(self, record: RobotRecord) -> RobotRecord:
        state = STORED.dump_python(self.state, mode="json")
        profile = self.machine.profile.model_dump(mode="json")
        return replace(record, profile=profile, game_id=self.game_id, state=state)
