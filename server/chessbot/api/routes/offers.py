"""Draws, takebacks and rematches by agreement."""

from fastapi import APIRouter, Request

from chessbot.api.auth import BearerToken, GameDep, SeatDep
from chessbot.api.middleware.allowances import address_of
from chessbot.api.middleware.limits import LimitsDep
from chessbot.api.schemas.game_state import GameState
from chessbot.api.schemas.games import NewOffer, RematchSeat
from chessbot.api.services import ServicesDep
from chessbot.game import Answer, NotNow, agreements, opponent
from chessbot.store import Seat

router = APIRouter(prefix="/api/games/{game_id}")


@router.post("/offers")
async def make_offer(
    body: NewOffer, seat: SeatDep, services: ServicesDep, limits: LimitsDep, request: Request
) -> GameState:
    if body.kind == "rematch":
        limits.new_games.spend(address_of(request.scope))
    game = await services.referee.act(
        seat.game_id, lambda game: agreements.make_offer(game, seat.side, body.kind)
    )
    return await services.state_of(game)


@router.post("/offers/{offer_id}/{answer}")
async def answer_offer(
    offer_id: str, answer: Answer, seat: SeatDep, services: ServicesDep
) -> GameState:
    """Accept or decline the other player's offer, or withdraw one's own."""
    game = await services.referee.act(
        seat.game_id, lambda game: agreements.answer_offer(game, seat.side, offer_id, answer)
    )
    return await services.state_of(game)


@router.post("/rematch")
async def join_rematch(
    seat: SeatDep, token: BearerToken, game: GameDep, services: ServicesDep
) -> RematchSeat:
    """This player's seat in the rematch that was agreed. Asking again gives the same."""
    if game.rematch is None:
        raise NotNow("No rematch has been agreed.")
    side = opponent(seat.side)
    new_token = await services.store.games.take_rematch_seat(Seat(game.rematch, side), token)
    return RematchSeat(id=game.rematch, side=side, token=new_token)
