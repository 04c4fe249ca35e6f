"""Starting, reading and playing games."""

from dataclasses import replace

import chess
from fastapi import APIRouter, Response

from chessbot.api.access import FleetDep, GameDep, RefereeDep, SeatDep
from chessbot.api.models import (
    CreatedGame,
    MoveText,
    NewGame,
    NewMove,
    NewName,
    NewPickup,
    ReadMove,
    Seats,
)
from chessbot.api.starting import Start
from chessbot.api.state import Describe
from chessbot.api.state_model import GameState
from chessbot.game import Clock, Computer, Game, NotNow
from chessbot.game.computer_play import seated
from chessbot.game.move_text import read_move
from chessbot.game.pgn_writer import write_game

_NO_ENGINE = (
    "This server has no chess engine. Install Stockfish, or name a UCI engine in "
    "CHESSBOT_ENGINE, and start the server again."
)

router = APIRouter(prefix="/api/games")


class PgnResponse(Response):
    media_type = "application/x-chess-pgn"


@router.post("", status_code=201)
async def create_game(
    start: Start, referee: RefereeDep, body: NewGame | None = None
) -> CreatedGame:
    """Start a game. Only the operator or the robot's host may put it on a robot."""
    body = body or NewGame()
    game = Game.new(body.fen, anticipate=body.anticipate)
    if body.names:
        game = game.named("white", body.names.white).named("black", body.names.black)
    if body.clock:
        game = replace(game, clock=Clock(body.clock.time_control()))
    if body.computer and (body.computer.white or body.computer.black):
        if not referee.has_engine:
            raise NotNow(_NO_ENGINE)
        game = seated(game, Computer(body.computer.white, body.computer.black))
    tokens = await start(game, body.robot, body.at_board)
    return CreatedGame(id=game.id, seats=Seats(white=tokens["white"], black=tokens["black"]))


@router.get("/{game_id}")
async def get_game(game: GameDep, describe: Describe) -> GameState:
    return await describe(game)


@router.post("/{game_id}/moves")
async def play_move(
    body: NewMove, seat: SeatDep, referee: RefereeDep, describe: Describe
) -> GameState:
    """Play a move. It is committed before it is answered."""
    game = await referee.act(
        seat.game_id, lambda game: game.play(seat.side, body.move, body.ply, body.version)
    )
    return await describe(game)


@router.post("/{game_id}/read-move")
async def read_move_text(body: MoveText, game: GameDep) -> ReadMove:
    """Say which move a text means in the present position, without playing it."""
    game.require_in_play()
    board = game.board()
    move = read_move(board, body.move)
    return ReadMove(uci=move.uci(), san=board.san(move))


@router.post("/{game_id}/name")
async def set_name(
    body: NewName, seat: SeatDep, referee: RefereeDep, describe: Describe
) -> GameState:
    game = await referee.act(seat.game_id, lambda game: game.named(seat.side, body.name))
    return await describe(game)


@router.post("/{game_id}/pickup", status_code=204)
async def pick_up(body: NewPickup, seat: SeatDep, game: GameDep, fleet: FleetDep) -> None:
    """Say which piece is about to move, so that the robot can be there first."""
    square = chess.parse_square(body.square) if body.square else None
    game.require_pickup(seat.side, square)
    await fleet.pick_up(game, square)


@router.post("/{game_id}/resign")
async def resign(seat: SeatDep, referee: RefereeDep, describe: Describe) -> GameState:
    game = await referee.act(seat.game_id, lambda game: game.resign(seat.side))
    return await describe(game)


@router.post("/{game_id}/claim-draw")
async def claim_draw(seat: SeatDep, referee: RefereeDep, describe: Describe) -> GameState:
    """Claim a draw by threefold repetition or the fifty-move rule."""
    game = await referee.act(seat.game_id, Game.claim_draw)
    return await describe(game)


@router.get("/{game_id}/pgn", response_class=PgnResponse)
async def get_pgn(game: GameDep) -> PgnResponse:
    # The id is a secret and files get passed on, so the name has only its beginning.
    disposition = f'attachment; filename="chessbot-{game.id[:6]}.pgn"'
    return PgnResponse(write_game(game), headers={"Content-Disposition": disposition})
