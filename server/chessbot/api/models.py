"""What the routes take and give."""

from pydantic import BaseModel, ConfigDict, Field

from chessbot.game import Game, Result, Side, Termination
from chessbot.robots.views import RobotView


class _Body(BaseModel):
    # A misspelt key would otherwise be dropped, and the request do something else in silence.
    model_config = ConfigDict(extra="forbid")


class NewGame(_Body):
    fen: str | None = Field(None, max_length=200, description="The position to start from.")
    robot: str | None = Field(None, max_length=40, description="The robot that is to show it.")
    anticipate: bool = Field(False, strict=True, description="Whether the robot follows pick-ups.")


class Seats(BaseModel):
    """The secret token of each player."""

    white: str
    black: str


class CreatedGame(BaseModel):
    id: str
    seats: Seats


class NewMove(_Body):
    move: str = Field(max_length=100, description="SAN or UCI.")
    ply: int | None = Field(
        None, ge=1, strict=True, description="Which half-move this is. Makes resending harmless."
    )


class NewPickup(_Body):
    square: str | None = Field(pattern=r"^[a-h][1-8]$", description="Null puts the piece down.")


class GameState(BaseModel):
    """All that a page needs to show a game."""

    id: str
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

    @classmethod
    def of(cls, game: Game, robot: RobotView | None) -> "GameState":
        board = game.board()
        return cls(
            id=game.id,
            start_fen=game.start_fen,
            fen=game.fen,
            moves=[ply.uci for ply in game.plies],
            san=[ply.san for ply in game.plies],
            turn=game.turn,
            check=board.is_check(),
            legal=[] if game.outcome else [move.uci() for move in board.legal_moves],
            result=game.result,
            termination=game.outcome.termination if game.outcome else None,
            can_claim_draw=game.can_claim_draw,
            anticipate=game.anticipate,
            robot=robot,
        )


class NewRobot(_Body):
    name: str = Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9_-]*$", max_length=40)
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
