"""What the players are told of the robot that shows their game."""

from typing import Literal

import chess
from pydantic import BaseModel, Field

from chessbot.game import Game, Side
from chessbot.planning import position_of, stand_ins
from chessbot.planning.layout import piece_name
from chessbot.robots.catalogue import FAULTS, UNKNOWN_FAULT, Fault
from chessbot.robots.places import free_slots, place_name
from chessbot.robots.robot import Robot
from chessbot.robots.state import Question

Status = Literal["offline", "homing", "moving", "idle", "reading", "asking", "stopped"]

_ABOUT_PIECES = (Fault.piece_missing, Fault.piece_stuck, Fault.belt_slipped)
_UNNAMED = {
    "piece": "piece",
    "place": "in its place",
    "spot": "in its place",
    "latest": "the last moved",
}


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
    sensor: Literal["ir", "matrix", "none"] = Field(description="With none, nothing is confirmed.")
    ignored: list[str] = Field(description="Internal. Squares whose switches are dead or stuck.")
    wait_s: float = Field(description="Internal. A matrix reads a board that is still so long.")
    shows_ply: int | None = Field(description="Internal. Set while it is asked to look back.")
    in_sync: bool = Field(description="The robot has reported that the pieces show this position.")
    activity: Status
    fault: FaultView | None
    question: Question | None
    at_board: list[Side] = Field(description="The sides that move the real pieces.")
    awaits_hand: bool = Field(description="The side to move may now do so, and press Done.")
    notice: str | None = Field(description="What the last reading or check found.")
    stand_ins: list[StandIn]


def robot_view(robot: Robot, game: Game | None, online: bool) -> RobotView:
    notice, showing = robot.seating.notice, game is not None and robot.has_laid_out(game.fen)
    position = position_of(game.fen) if game and showing else {}
    pawns = stand_ins(robot.machine, robot.pieces.layout, position) if showing else {}
    in_sync = showing and robot.settled
    earlier = robot.seating.earlier_ply(game) if game else None
    is_there = game and earlier is not None and robot.has_laid_out(game.fen_at(earlier))
    return RobotView(
        name=robot.name,
        has_board=bool(robot.machine.squares),
        sensor=robot.machine.sensor.kind,
        ignored=list(getattr(robot.machine.sensor, "ignored", ())),
        wait_s=robot.seating.wait_s,
        shows_ply=earlier,
        in_sync=in_sync,
        activity=_status(robot, online, in_sync or bool(is_there and robot.settled)),
        fault=fault_view(robot),
        question=robot.activity.question,
        at_board=list(robot.seating.at_board),
        awaits_hand=bool(game and robot.awaits_hand(game) and not robot.seating.pressed),
        notice=notice.text if notice and game and notice.fen == game.fen else None,
        stand_ins=[
            StandIn(square=chess.square_name(square), piece=pawn, stands_for=position[square])
            for square, pawn in sorted(pawns.items())
        ],
    )


def fault_view(robot: Robot) -> FaultView | None:
    if robot.halt is None:
        return None
    code, machine, pieces = robot.halt.code, robot.machine, robot.halted_about
    texts = FAULTS.get(code, UNKNOWN_FAULT)
    if not pieces or code not in _ABOUT_PIECES:
        cause, remedy = (text.format_map(_UNNAMED) for text in texts)
        return FaultView(code=code, cause=cause, remedy=remedy, square=None)
    pieces = pieces[-1:] if code == Fault.piece_stuck else pieces[:3]
    named = [(piece_name(symbol), at) for symbol, at in pieces]
    square = machine.square_name(named[0][1])
    words = {
        "piece": named[0][0],
        "place": f"on {square}" if square else "in storage",
        "spot": f"on the centre of {square}" if square else "in any free place in storage",
        "latest": ", ".join(f"the {name} {place_name(machine, at)}" for name, at in named),
    }
    cause, remedy = (text.format_map(words) for text in texts)
    slots = [] if square or code == Fault.belt_slipped else list(free_slots(robot))
    return FaultView(code=code, cause=cause, remedy=remedy, square=square, slots=slots)


def _status(robot: Robot, online: bool, in_sync: bool) -> Status:
    activity, seating = robot.activity, robot.seating
    if robot.halt:
        return "stopped"
    if not online:
        return "offline"
    if activity.question:
        return "asking"
    if seating.pressed or activity.has_errand("read", "check_board"):
        return "reading"
    if robot.link.is_doing("home"):
        return "homing"
    if activity.errand:
        return "moving"
    if seating.target and not in_sync:
        return "reading" if robot.pieces.board_unsure else "moving"
    return "moving" if robot.link.at_work else "idle"
