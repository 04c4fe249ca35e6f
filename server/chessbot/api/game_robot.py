"""What the players of a game may ask of the robot that shows it."""

from collections.abc import Awaitable, Callable
from typing import Annotated

from fastapi import APIRouter, Depends, HTTPException

from chessbot.api.access import FleetDep, GameDep, SeatDep, require_seat_or_operator
from chessbot.api.robot_models import Answer, AtBoard, SimulatedMove
from chessbot.api.state import Describe
from chessbot.api.state_model import GameState
from chessbot.robots import commands
from chessbot.robots.robot import Robot
from chessbot.store import Seat

router = APIRouter(
    prefix="/api/games/{game_id}/robot", dependencies=[Depends(require_seat_or_operator)]
)

_Command = Callable[[Callable[[Robot], Robot]], Awaitable[GameState]]


async def _name(game: GameDep, fleet: FleetDep) -> str:
    if robot := await fleet.showing(game.id):
        return robot.name
    raise HTTPException(404, "No robot shows this game.")


Name = Annotated[str, Depends(_name)]


async def _command(game: GameDep, name: Name, fleet: FleetDep, describe: Describe) -> _Command:
    async def command(change: Callable[[Robot], Robot]) -> GameState:
        await fleet.change(name, lambda robot: change(robot) if robot.game_id == game.id else robot)
        return await describe(game)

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
        if seat and robot.state.at_board and seat.side not in robot.state.at_board:
            raise HTTPException(403, "That question is for the player at the board.")
        return commands.answer(robot, body.question_id, body.choice)

    return await command(answer)


@router.post("/simulated-hand", status_code=204, tags=["internal"])
async def move_simulated_piece(body: SimulatedMove, name: Name, fleet: FleetDep) -> None:
    """Move one of the demo's pieces, as a hand would. The robot is not told."""
    if name not in fleet.simulated_hands:
        raise HTTPException(409, "Only the demo's pieces can be moved from the page.")
    fleet.simulated_hands[name](body.take, body.put)
