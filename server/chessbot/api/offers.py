"""Draws, takebacks and rematches by agreement."""

from fastapi import APIRouter, Request

from chessbot.api.access import BearerToken, GameDep, RefereeDep, SeatDep, StoreDep
from chessbot.api.allowances import address_of
from chessbot.api.limits import LimitsDep
from chessbot.api.models import NewOffer, RematchSeat
from chessbot.api.state import Describe
from chessbot.api.state_model import GameState
from chessbot.game import Answer, NotNow, agreements, opponent
from chessbot.store import Seat

router = APIRouter(prefix="/api/games/{game_id}")


@router.post("/offers")
async def make_offer(
    body: NewOffer,
    seat: SeatDep,
    referee: RefereeDep,
    describe: Describe,
    limits: LimitsDep,
    request: Request,
) -> GameState:
    if body.kind == "rematch":
        limits.new_games.spend(address_of(request.scope))
    game = await referee.act(
        seat.game_id, lambda game: agreements.make_offer(game, seat.side, body.kind)
    )
    return await describe(game)


@router.post("/offers/{offer_id}/{answer}")
async def answer_offer(
    offer_id: str, answer: Answer, seat: SeatDep, referee: RefereeDep, describe: Describe
) -> GameState:
    """Accept or decline the other player's offer, or withdraw one's own."""
    game = await referee.act(
        seat.game_id, lambda game: agreements.answer_offer(game, seat.side, offer_id, answer)
    )
    return await describe(game)


@router.post("/rematch")
async def join_rematch(
    seat: SeatDep, token: BearerToken, game: GameDep, store: StoreDep
) -> RematchSeat:
    """This player's seat in the rematch that was agreed. Asking again gives the same."""
    if game.rematch is None:
        raise NotNow("No rematch has been agreed.")
    side = opponent(seat.side)
    new_token = await store.games.take_rematch_seat(Seat(game.rematch, side), token)
    return RematchSeat(id=game.rematch, side=side, token=new_token)
