"""Starting, reading and playing games."""

import chess
from fastapi import APIRouter, Request, Response

from chessbot.api.access import (
    FleetDep,
    GameDep,
    OptionalToken,
    SeatDep,
    StoreDep,
    require_operator,
)
from chessbot.api.models import CreatedGame, GameState, NewGame, NewMove, NewPickup, Seats
from chessbot.game import Game
from chessbot.game.pgn_writer import write_game

router = APIRouter(prefix="/api/games")


class PgnResponse(Response):
    media_type = "application/x-chess-pgn"


@router.post("", status_code=201)
async def create_game(
    request: Request,
    token: OptionalToken,
    store: StoreDep,
    fleet: FleetDep,
    body: NewGame | None = None,
) -> CreatedGame:
    """Start a game. Only the operator may put it on a robot."""
    body = body or NewGame()
    game = Game.new(body.fen, anticipate=body.anticipate)
    if body.robot is not None:
        await require_operator(request, token)
        await fleet.require_able(body.robot, game)
    tokens = await store.games.create(game)
    if body.robot is not None:
        await fleet.show(body.robot, game)
    return CreatedGame(id=game.id, seats=Seats(white=tokens["white"], black=tokens["black"]))


@router.get("/{game_id}")
async def get_game(game: GameDep, fleet: FleetDep) -> GameState:
    return GameState.of(game, await fleet.view(game))


@router.post("/{game_id}/moves")
async def play_move(body: NewMove, seat: SeatDep, store: StoreDep, fleet: FleetDep) -> GameState:
    """Play a move. It is committed before it is answered."""
    game = await store.games.update(
        seat.game_id, lambda game: game.play(seat.side, body.move, body.ply)
    )
    return GameState.of(game, await fleet.view(game))


@router.post("/{game_id}/pickup", status_code=204)
async def pick_up(body: NewPickup, seat: SeatDep, game: GameDep, fleet: FleetDep) -> None:
    """Say which piece is about to move, so that the robot can be there first."""
    square = chess.parse_square(body.square) if body.square else None
    game.require_pickup(seat.side, square)
    await fleet.pick_up(game, square)


@router.post("/{game_id}/resign")
async def resign(seat: SeatDep, store: StoreDep, fleet: FleetDep) -> GameState:
    game = await store.games.update(seat.game_id, lambda game: game.resign(seat.side))
    return GameState.of(game, await fleet.view(game))


@router.post("/{game_id}/claim-draw")
async def claim_draw(seat: SeatDep, store: StoreDep, fleet: FleetDep) -> GameState:
    """Claim a draw by threefold repetition or the fifty-move rule."""
    game = await store.games.update(seat.game_id, Game.claim_draw)
    return GameState.of(game, await fleet.view(game))


@router.get("/{game_id}/pgn", response_class=PgnResponse)
async def get_pgn(game: GameDep) -> PgnResponse:
    # The id is a secret and files get passed on, so the name has only its beginning.
    disposition = f'attachment; filename="chessbot-{game.id[:6]}.pgn"'
    return PgnResponse(write_game(game), headers={"Content-Disposition": disposition})
