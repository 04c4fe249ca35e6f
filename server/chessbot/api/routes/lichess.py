"""Linking a Lichess account, finding a game there, and what only such a game has."""

from typing import Annotated, Literal

from fastapi import APIRouter, Path

from chessbot.api.auth import AccountDep, BearerToken, HostDep, SeatsDep, require_use
from chessbot.api.schemas.game_state import GameState
from chessbot.api.schemas.games import OpenedGame
from chessbot.api.schemas.lichess import (
    Consent,
    ConsentPage,
    ConsentWanted,
    LichessToken,
    LichessView,
    LinkToWatch,
    NewChatLine,
    NewWish,
    WaitingRoomLink,
)
from chessbot.api.services import ServicesDep
from chessbot.api.starting import Start
from chessbot.game import NotNow
from chessbot.game.remote import ChatLine
from chessbot.lichess.linking import SCOPE
from chessbot.lichess.news import News
from chessbot.store import Seat

_MINE = "/api/me/lichess"
_OF_A_GAME = "/api/games/{game_id}/lichess"

router = APIRouter()


@router.put(_MINE, status_code=204)
async def link_by_token(body: LichessToken, account: AccountDep, services: ServicesDep) -> None:
    """The player's Lichess games then appear among their own. The token is never shown again."""
    await services.lichess.linking.link(account.id, body.token)


@router.delete(_MINE, status_code=204)
async def unlink(account: AccountDep, services: ServicesDep) -> None:
    await services.lichess.room_of(account.id).end("The Lichess account was unlinked.")
    await services.lichess.linking.unlink(account.id)


@router.get(_MINE, tags=["internal"])
async def get_lichess(account: AccountDep, services: ServicesDep) -> LichessView:
    lichess, link = services.lichess, await services.store.lichess_links.of(account.id)
    room, site = lichess.room_of(account.id), lichess.site.url
    live = await room.live_game() if link else None
    return LichessView(
        **dict(lichess.news(account.id) if link else News(trouble=None)),
        username=link.username if link else None,
        token_page=site and f"{site}/account/oauth/token/create?scopes[]={SCOPE}",
        live_game=live.id if live else None,
        waiting_room=room.id if await room.wish() else None,
    )


@router.post(f"{_MINE}/consent-page", tags=["internal"])
async def ask_for_consent(
    body: ConsentWanted, account: AccountDep, services: ServicesDep
) -> ConsentPage:
    return ConsentPage(url=services.lichess.linking.consent_url(account.id, body.redirect_uri))


@router.post(f"{_MINE}/consent", status_code=204, tags=["internal"])
async def link_by_consent(body: Consent, account: AccountDep, services: ServicesDep) -> None:
    await services.lichess.linking.link_by_code(account.id, body.code, body.state)


@router.post(f"{_MINE}/wish", tags=["internal"])
async def wish_for_a_game(
    body: NewWish, account: AccountDep, token: BearerToken, services: ServicesDep
) -> WaitingRoomLink:
    """Seek, challenge or accept, once any robot has set the pieces up."""
    if body.robot:
        require_use(account, body.robot)
    await services.lichess.wish(account.id, body.wish(), body.robot)
    return await enter_waiting_room(account, token, services)


@router.post(f"{_MINE}/waiting-room", tags=["internal"])
async def enter_waiting_room(
    account: AccountDep, token: BearerToken, services: ServicesDep
) -> WaitingRoomLink:
    room = await services.store.games.get(services.lichess.room_of(account.id).id)
    seat = Seat(room.id, "white", account.id)
    return WaitingRoomLink(
        id=room.id, token=await services.store.games.another_token(seat, token, room.id)
    )


@router.delete(f"{_MINE}/challenges/{{challenge_id}}", status_code=204, tags=["internal"])
async def turn_down_challenge(
    challenge_id: Annotated[str, Path(max_length=40)], account: AccountDep, services: ServicesDep
) -> None:
    await services.lichess.turn_down(account.id, challenge_id)


@router.post("/api/lichess/watch", status_code=201, tags=["internal"])
async def watch_on_lichess(
    body: LinkToWatch, caller: HostDep, start: Start, services: ServicesDep
) -> OpenedGame:
    """Not for guests, since Lichess gives this server only a few such streams."""
    if body.robot:
        require_use(caller, body.robot)
    game = await services.lichess.open_link(body.link)
    return OpenedGame(id=game.id, token=(await start(game, body.robot))["white"])


@router.get(f"{_OF_A_GAME}/chat", tags=["internal"])
async def read_chat(seats: SeatsDep) -> list[ChatLine]:
    return list(seats.game.remote.chat) if seats.game.remote else []


@router.post(f"{_OF_A_GAME}/chat", tags=["internal"])
async def say(body: NewChatLine, seats: SeatsDep, services: ServicesDep) -> GameState:
    await services.lichess.arbiter.say(seats.game, body.text)
    return await services.state_of(seats.game)


@router.post(f"{_OF_A_GAME}/wish/{{action}}", tags=["internal"])
async def steer_wish(
    action: Literal["hurry", "cancel"], seats: SeatsDep, services: ServicesDep
) -> GameState:
    """In a waiting room: do not wait for the robot, or give up."""
    remote = seats.game.remote
    if not (remote and remote.is_waiting_room and remote.account):
        raise NotNow("That is only for someone who waits for a Lichess game.")
    room = services.lichess.room_of(remote.account)
    if action == "cancel":
        await room.end("You have stopped waiting.")
    elif remote.wish:
        await room.amend(remote.wish, waits_for_robot=False)
    return await services.state_of(await services.store.games.get(room.id))


@router.post(f"{_OF_A_GAME}/{{action}}", tags=["internal"])
async def end_on_lichess(
    action: Literal["abort", "claim-victory", "claim-draw"], seats: SeatsDep, services: ServicesDep
) -> GameState:
    """Abort a game before both have moved, or end one whose opponent has gone."""
    return await services.state_of(await services.lichess.arbiter.end(seats.game, action))
