"""The bodies and answers of the routes that concern a robot."""

from typing import Annotated

from pydantic import BaseModel, Field

from chessbot.api.models import Body

RobotName = Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9_-]*$", max_length=40)]


class AtBoard(Body):
    at_board: bool = Field(strict=True)


class Answer(Body):
    question_id: int = Field(strict=True)
    choice: int = Field(strict=True, description="An index into the question's choices.")


_Millimetres = Annotated[float, Field(ge=-5000, le=5000)]


_Spot = tuple[_Millimetres, _Millimetres]


class SimulatedMove(Body):
    take: _Spot | Annotated[str, Field(pattern="^[KQRBNPkqrbnp]$")] = Field(
        description="Where the piece stands, or the FEN letter of one that is off the table."
    )
    put: _Spot | None = Field(description="Where it goes; null is off the table.")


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
