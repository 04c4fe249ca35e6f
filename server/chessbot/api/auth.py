"""Who is asking, and what they may reach.

Every dependency is `async`, because FastAPI would give a plain function a thread of its own.
Those of a move nest little, because FastAPI takes longer to solve one than most take to run.
"""

import secrets
from dataclasses import dataclass
from typing import Annotated, Literal

from fastapi import Depends, HTTPException, Request
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from chessbot.api.services import ServicesDep, services_of
from chessbot.game import Engine, Game
from chessbot.robots.robot import Robot
from chessbot.store import Seat

_bearer = HTTPBearer(auto_error=False)


async def _optional_token(
    header: Annotated[HTTPAuthorizationCredentials | None, Depends(_bearer)],
) -> str | None:
    return header.credentials if header else None


OptionalToken = Annotated[str | None, Depends(_optional_token)]


async def _token(token: OptionalToken) -> str:
    if not token:
        raise HTTPException(401, "This needs a token, sent as 'Authorization: Bearer TOKEN'.")
    return token


async def _game(game_id: str, request: Request) -> Game:
    return await (await services_of(request)).store.games.get(game_id)


BearerToken = Annotated[str, Depends(_token)]
GameDep = Annotated[Game, Depends(_game)]


@dataclass(frozen=True)
class _Host:
    robot: str


async def _identify(request: Request, token: str) -> Seat | _Host | Literal["operator", "robot"]:
    if secrets.compare_digest(token.encode(), request.app.state.operator_key.encode()):
        return "operator"
    store = (await services_of(request)).store
    if seat := await store.games.seat(token):
        return seat
    if await store.robots.by_token(token):
        return "robot"
    if hosted := await store.robots.by_token(token, "host"):
        return _Host(hosted.name)
    raise HTTPException(401, "This server does not know that token. Check that it is complete.")


async def require_operator(request: Request, token: OptionalToken) -> None:
    if await _identify(request, await _token(token)) != "operator":
        raise HTTPException(403, "Only the operator of this server may do that.")


async def require_host(request: Request, token: str | None, robot: str) -> None:
    """Who may put a game on this robot. Every route that does so asks here."""
    if await _identify(request, await _token(token)) not in ("operator", _Host(robot)):
        raise HTTPException(403, f"A game on {robot!r} needs its host link, or the operator.")


async def hosted_robot(request: Request, token: BearerToken) -> str:
    caller = await _identify(request, token)
    if not isinstance(caller, _Host):
        raise HTTPException(403, "That is not the token of a host link.")
    return caller.robot


async def require_seat_or_operator(
    request: Request, game: GameDep, token: BearerToken
) -> Seat | None:
    """None is the operator."""
    caller = await _identify(request, token)
    if isinstance(caller, Seat) and caller.game_id == game.id:
        return caller
    if caller != "operator":
        raise HTTPException(403, "Only a player of this game, or the operator, may do that.")
    return None


async def _seat(request: Request, game: Game, token: str) -> Seat:
    caller = await _identify(request, token)
    if not (isinstance(caller, Seat) and caller.game_id == game.id):
        raise HTTPException(403, "Only a player of this game may do that.")
    return caller


async def _optional_seat(request: Request, game: GameDep, token: OptionalToken) -> Seat | None:
    if "Authorization" not in request.headers:
        return None
    return await _seat(request, game, await _token(token))


async def _persons_seat(request: Request, game: GameDep, token: OptionalToken) -> Seat:
    seat = await _seat(request, game, await _token(token))
    if isinstance(game.players[seat.side], Engine):
        raise HTTPException(403, f"The computer plays {seat.side.title()} in this game.")
    return seat


OptionalSeat = Annotated[Seat | None, Depends(_optional_seat)]
SeatDep = Annotated[Seat, Depends(_persons_seat)]


async def _calling_robot(token: BearerToken, services: ServicesDep) -> Robot:
    return await services.fleet.identify(token)


CallingRobot = Annotated[Robot, Depends(_calling_robot)]
