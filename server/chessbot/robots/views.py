"""What the players are shown of a robot. Lengths are board millimetres."""

from typing import Literal

from pydantic import BaseModel, Field

from chessbot.game import Side
from chessbot.robots.records import Question

Point = tuple[float, float]
Activity = Literal["offline", "homing", "moving", "idle", "reading", "asking", "stopped"]


class FaultView(BaseModel):
    """Why the robot has stopped, in words for a player."""

    code: str
    cause: str
    remedy: str
    square: str | None = Field(description="The square that needs a look, if there is one.")
    slots: list[int] = Field([], description="Where in storage the piece may go, by index.")


class StandIn(BaseModel):
    """A square on which another piece stands for one that the set does not have."""

    square: str
    piece: str = Field(description="The FEN letter of the piece that is really there.")
    stands_for: str = Field(description="The FEN letter of the piece in the game.")


class RobotView(BaseModel):
    """The robot that shows a game."""

    name: str
    has_board: bool = Field(description="If not, it only draws.")
    in_sync: bool = Field(description="The robot has reported that the pieces show this position.")
    activity: Activity
    fault: FaultView | None
    question: Question | None
    at_board: list[Side] = Field(description="The sides that move the real pieces.")
    awaits_hand: bool = Field(description="The side to move may now do so, and press Done.")
    notice: str | None = Field(description="What the last reading or check found.")
    stand_ins: list[StandIn]


class MachineView(BaseModel):
    """The fixed geometry under the glass. Files run along +x and ranks along +y."""

    travel_mm: Point
    a1_mm: Point
    square_mm: float = Field(description="0 if the machine has no board.")
    rotation_deg: float = Field(description="Of the board about a1, anticlockwise.")
    base_mm: float = Field(description="The widest base.")
    bases_mm: dict[str, float] = Field(description="Of each kind, by its small FEN letter.")
    sensor_offset_mm: Point
    slots: list[Point]


class TableView(BaseModel):
    """Where everything is at this moment."""

    simulated: bool = Field(description="The simulator's truth, rather than the robot's reports.")
    pieces: list[tuple[str, float, float]] = Field(description="FEN letter, x and y of each piece.")
    off_table: list[str] = Field([], description="FEN letters of pieces that are not on it.")
    carriage: Point | None
    magnet_up: bool
    path: list[Point] = Field(description="The carry under way; empty if there is none.")
