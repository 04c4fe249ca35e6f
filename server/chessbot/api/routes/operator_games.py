"""The operator's list of every game. These routes are internal."""

from fastapi import APIRouter, Depends

from chessbot.api.auth import GameDep, require_operator
from chessbot.api.routes.me import Before
from chessbot.api.schemas.players import ListedGame
from chessbot.api.services import ServicesDep

router = APIRouter(
    prefix="/api/operator/games", tags=["internal"], dependencies=[Depends(require_operator)]
)


@router.get("")
async def list_all_games(services: ServicesDep, before: Before = None) -> list[ListedGame]:
    return [ListedGame.of(game) for game in await services.store.listings.all(before)]


@router.delete("/{game_id}", status_code=204)
async def delete_game(game: GameDep, services: ServicesDep) -> None:
    """For everyone who has it."""
    await services.erase(game.id)
