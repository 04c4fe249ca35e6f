"""What the routes take and give."""

from collections.abc import Collection
from functools import lru_cache
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

from chessbot.game import (
    Allowance,
    Game,
    OfferKind,
    Result,
    Script,
    Side,
    Termination,
    TimeControl,
    timing,
)
from chessbot.game.computer import LEVELS
from chessbot.game.game import board_of
from chessbot.game.names import LONGEST_NAME
from chessbot.robots.views import RobotView


class _Body(BaseModel):
    # A misspelt key would otherwise be dropped, and the request do something else in silence.
    model_config = ConfigDict(extra="forbid")


_NAME = f"Up to {LONGEST_NAME} characters. Null or blank for none."


class NewNames(_Body):
    white: str | None = Field(None, description=_NAME)
    black: str | None = Field(None, description=_NAME)


class NewName(_Body):
    name: str | None = Field(description=_NAME)


class SideTime(_Body):
    initial_s: int = Field(ge=1, le=86_400, strict=True)
    increment_s: int = Field(ge=0, le=3600, strict=True)


class ClockControl(_Body):
    white: SideTime
    black: SideTime
    waits_for_robot: bool = Field(
        False, strict=True, description="Whether a turn is timed from when the robot has finished."
    )

    def time_control(self) -> TimeControl:
        white, black = (Allowance(**each.model_dump()) for each in (self.white, self.black))
        return TimeControl(white, black, self.waits_for_robot)


_Level = Annotated[int, Field(ge=min(LEVELS), le=max(LEVELS), strict=True)]


class ComputerLevels(_Body):
    """The computer's level on each side, or null where a person plays."""

    white: _Level | None = None
    black: _Level | None = None


class ComputerStatus(BaseModel):
    available: bool


class NewGame(_Body):
    fen: str | None = Field(None, max_length=200, description="The position to start from.")
    robot: str | None = Field(None, max_length=40, description="The robot that is to show it.")
    anticipate: bool = Field(False, strict=True, description="Whether the robot follows pick-ups.")
    at_board: list[Side] = Field([], max_length=2, description="Who moves the real pieces.")
    names: NewNames | None = None
    clock: ClockControl | None = None
    computer: ComputerLevels | None = None


class Seats(BaseModel):
    """The secret token of each player."""

    white: str
    black: str


class CreatedGame(BaseModel):
    id: str
    seats: Seats


class OpenedGame(BaseModel):
    id: str
    token: str = Field(description="Steers the playback.")


class Playback(_Body):
    ply: int | None = Field(
        None, ge=0, strict=True, description="How many half-moves to show. Null stays where it is."
    )
    playing: bool = Field(strict=True, description="Whether to go on from there.")


class MoveText(_Body):
    move: str = Field(max_length=100, description="A move, as it was typed or spoken.")


class ReadMove(BaseModel):
    uci: str
    san: str


class NewMove(MoveText):
    ply: int | None = Field(
        None, ge=1, strict=True, description="Which half-move this is. Makes resending harmless."
    )
    version: int | None = Field(
        None,
        ge=0,
        strict=True,
        description="Of the state in which the move was chosen. Send it with `ply`: a move from "
        "before a takeback is then refused, rather than played again.",
    )


class NewOffer(_Body):
    kind: OfferKind


class RematchSeat(BaseModel):
    id: str
    side: Side
    token: str


class NewPickup(_Body):
    square: str | None = Field(pattern=r"^[a-h][1-8]$", description="Null puts the piece down.")


class NamesView(BaseModel):
    white: str | None
    black: str | None


class Connected(BaseModel):
    """Whether each player has the game's events open."""

    white: bool
    black: bool


class OfferView(BaseModel):
    id: str
    kind: OfferKind
    by: Side


class ClockView(BaseModel):
    """The times are as of sending: count the running one down from when it arrives."""

    white_ms: int
    black_ms: int
    running: Side | None
    waiting_for_robot: bool
    control: ClockControl

    @classmethod
    def of(cls, game: Game, now_ms: int) -> "ClockView | None":
        if game.clock is None:
            return None
        present = timing.advance(game, now_ms)
        return cls(
            white_ms=present.time_left_ms("white") or 0,
            black_ms=present.time_left_ms("black") or 0,
            running=game.turn if game.ticking and not game.waiting_for_robot else None,
            waiting_for_robot=game.waiting_for_robot,
            control=ClockControl.model_validate(game.clock.control, from_attributes=True),
        )


class ScriptView(BaseModel):
    """The whole of a game that is being watched."""

    san: list[str]
    result: Result
    playing: bool

    @classmethod
    def of(cls, script: Script) -> "ScriptView":
        san = [ply.san for ply in script.plies]
        return cls(san=san, result=script.result, playing=script.playing)


@lru_cache(maxsize=64)
def _legal_moves(fen: str) -> list[str]:
    """Each move is described to its player and then to every stream."""
    return [move.uci() for move in board_of(fen).legal_moves]


class GameState(BaseModel):
    """All that a page needs to show a game."""

    id: str
    version: int = Field(description="Rises with each stored change of the game.")
    start_fen: str
    fen: str
    moves: list[str] = Field(description="The moves so far, as UCI.")
    san: list[str] = Field(description="The same moves, as SAN.")
    turn: Side
    check: bool
    legal: list[str] = Field(description="The legal moves, as UCI; none once the game is over.")
    result: Result
    termination: Termination | None
    can_claim_draw: bool
    anticipate: bool = Field(description="Whether the robot follows pick-ups.")
    robot: RobotView | None
    names: NamesView
    clock: ClockView | None
    computer: ComputerLevels
    script: ScriptView | None
    offer: OfferView | None
    rematch: str | None = Field(description="The id of the rematch, once it is agreed.")
    connected: Connected

    @classmethod
    def of(
        cls, game: Game, robot: RobotView | None, present: Collection[Side], now_ms: int
    ) -> "GameState":
        board, offer = game.board(), game.offer
        return cls(
            id=game.id,
            version=game.version,
            start_fen=game.start_fen,
            fen=game.fen,
            moves=[ply.uci for ply in game.plies],
            san=[ply.san for ply in game.plies],
            turn=game.turn,
            check=board.is_check(),
            legal=_legal_moves(game.fen) if game.in_play else [],
            result=game.result,
            termination=game.outcome.termination if game.outcome else None,
            can_claim_draw=game.can_claim_draw,
            anticipate=game.anticipate,
            robot=robot,
            names=NamesView(white=game.names.white, black=game.names.black),
            clock=ClockView.of(game, now_ms),
            computer=ComputerLevels(white=game.computer.white, black=game.computer.black),
            script=ScriptView.of(game.script) if game.script else None,
            offer=OfferView(id=offer.id, kind=offer.kind, by=offer.by) if offer else None,
            rematch=game.rematch,
            connected=Connected(white="white" in present, black="black" in present),
        )


RobotName = Annotated[str, Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9_-]*$", max_length=40)]


class AtBoard(_Body):
    at_board: bool = Field(strict=True)


class Answer(_Body):
    question_id: int = Field(strict=True)
    choice: int = Field(strict=True, description="An index into the question's choices.")


_Millimetres = Annotated[float, Field(ge=-5000, le=5000)]
_Spot = tuple[_Millimetres, _Millimetres]


class SimulatedMove(_Body):
    take: _Spot | Annotated[str, Field(pattern="^[KQRBNPkqrbnp]$")] = Field(
        description="Where the piece stands, or the FEN letter of one that is off the table."
    )
    put: _Spot | None = Field(description="Where it goes; null is off the table.")


class NewRobot(_Body):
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


class Health(BaseModel):
    status: str


class Problem(BaseModel):
    """Any refusal."""

    detail: str = Field(description="What is wrong, in words for a player.")
    candidates: list[str] | None = Field(None, description="For an ambiguous move: UCI moves.")
