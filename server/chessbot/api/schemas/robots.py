"""The bodies and answers of the routes that concern a robot."""

from typing import Annotated

from pydantic import BaseModel, Field

from chessbot.api.schemas.games import Body
from chessbot.profile import Profile
from chessbot.robots.state import Question, Verdict

RobotName = Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9_-]*$", max_length=40)]


class AtBoard(Body):
    at_board: bool = Field(strict=True)


class Wait(Body):
    wait_s: float = Field(ge=0, le=60, strict=True)


class Answer(Body):
    question_id: int = Field(strict=True)
    choice: int = Field(strict=True, description="An index into the question's choices.")


class NewRobot(Body):
    name: RobotName
    profile: str = Field(
        "reference",
        pattern=r"^[a-z0-9-]+$",
        max_length=40,
        description="A built-in profile's name.",
    )


class CreatedRobot(BaseModel):
    name: str
    token: str


class Setup(BaseModel):
    """What it takes to flash a robot, or to simulate it."""

    name: str
    profile: Profile
    settings: dict[str, object] = Field(description="The profile's part of settings.json.")
    pieces: list[tuple[str, float, float]] = Field(description="FEN letter, x and y of each piece.")
    glass_clear: bool = Field(description="Whether the pieces are set aside for a drawing.")
    errand: str | None = Field(None, description="Internal.")
    question: Question | None = Field(None, description="Internal.")
    online: bool
    boot: int = Field(description="As the robot last reported it; 0 if it has never called.")


class Progress(BaseModel):
    done: int
    strokes: int
    online: bool
    question: str | None
    verdict: Verdict | None = Field(description="Null until it has ended.")
