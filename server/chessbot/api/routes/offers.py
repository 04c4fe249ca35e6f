"""Draws, takebacks and rematches by agreement."""

from fastapi import APIRouter, Request

from chessbot.api.auth import BearerToken, GameDep, SeatsDep
from chessbot.api.middleware.allowances import address_of
from chessbot.api.middleware.limits import LimitsDep
from chessbot.api.schemas.game_state import GameState
from chessbot.api.schemas.games import NewOffer, RematchSeat
from chessbot.api.services import ServicesDep
from chessbot.game import Answer, NotNow, opponent
from chessbot.store import Seat

router = APIRouter(prefix="/api/games/{game_id}")


@router.post("/offers")
async def make_offer(
    body: NewOffer, seats: SeatsDep, services: ServicesDep, limits: LimitsDep, request: Request
) -> GameState:
    if body.kind == "rematch":
        limits.new_games.spend(address_of(request.scope))
    side = seats.preferring(opponent(seats.game.turn)) if body.kind == "takeback" else seats.side
    game = await services.arbiter_of(seats.game).offer(seats.game, side, body.kind)
    return await services.state_of(game)


@router.post("/offers/{offer_id}/{answer}")
async def answer_offer(
    offer_id: str, answer: Answer, seats: SeatsDep, services: ServicesDep
) -> GameState:
    """Accept or decline the other player's offer, or withdraw one's own."""
    side = seats.side
    if offer := seats.game.offer or seats.game.answered:
        side = seats.preferring(offer.by if answer == "withdraw" else opponent(offer.by))
    game = await services.arbiter_of(seats.game).answer(seats.game, side, offer_id, answer)
    return await services.state_of(game)


@router.post("/rematch")
async def join_rematch(
    seats: SeatsDep, token: BearerToken, game: GameDep, services: ServicesDep
) -> RematchSeat:
    """This player's seat in the rematch that was agreed. Asking again gives the same."""
    if game.rematch is None:
        raise NotNow("No rematch has been agreed.")
    rematch = await services.store.games.get(game.rematch)
    side = rematch.players.persons[0] if rematch.remote else opponent(seats.side)
    seat = Seat(rematch.id, side, seats.account)
    new_token = await services.store.games.another_token(seat, token, rematch.id)
    return RematchSeat(id=rematch.id, side=seat.side, token=new_token)
