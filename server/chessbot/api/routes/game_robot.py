"""What the players of a game may ask of the robot that shows it."""

from collections.abc import Awaitable, Callable
from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException

from chessbot.api.auth import GameDep, SeatDep, require_seat_or_operator
from chessbot.api.schemas.game_state import GameState
from chessbot.api.schemas.robots import Answer, AtBoard
from chessbot.api.services import ServicesDep
from chessbot.robots import commands
from chessbot.robots.robot import Robot
from chessbot.store import Seat

router = APIRouter(
    prefix="/api/games/{game_id}/robot", dependencies=[Depends(require_seat_or_operator)]
)

_Command = Callable[[Callable[[Robot], Robot]], Awaitable[GameState]]


async def _name(game: GameDep, services: ServicesDep) -> str:
    if robot := await services.fleet.showing(game.id):
        return robot.name
    raise HTTPException(404, "No robot shows this game.")


Name = Annotated[str, Depends(_name)]


async def _command(game: GameDep, name: Name, services: ServicesDep) -> _Command:
    async def command(change: Callable[[Robot], Robot]) -> GameState:
        await services.fleet.change(
            name, lambda robot: change(robot) if robot.game_id == game.id else robot
        )
        return await services.state_of(game)

    return command


Command = Annotated[_Command, Depends(_command)]


@router.post("/stop")
async def stop_robot(command: Command) -> GameState:
    """Halt the robot until Resume. The game goes on."""
    return await command(commands.stop)


@router.post("/resume")
async def resume_robot(command: Command) -> GameState:
    """Let a stopped robot go on, once the cause has been put right."""
    return await command(commands.resume)


@router.post("/at-board")
async def sit_at_board(body: AtBoard, seat: SeatDep, command: Command) -> GameState:
    """Say whether this seat moves the real pieces."""
    return await command(lambda robot: commands.seat_at_board(robot, seat.side, body.at_board))


@router.post("/done")
async def read_board(seat: SeatDep, game: GameDep, command: Command) -> GameState:
    """Have the robot read the move that this seat has made by hand."""
    return await command(lambda robot: commands.done(robot, game, seat.side))


@router.post("/check")
async def check_board(command: Command) -> GameState:
    """Have the robot look at every square, and say what differs."""
    return await command(commands.check_board)


@router.post("/answer")
async def answer_robot(
    body: Answer, seat: Annotated[Seat | None, Depends(require_seat_or_operator)], command: Command
) -> GameState:
    def answer(robot: Robot) -> Robot:
        if seat and robot.seating.at_board and seat.side not in robot.seating.at_board:
            raise HTTPException(403, "That question is for the player at the board.")
        return commands.answer(robot, body.question_id, body.choice)

    return await command(answer)
