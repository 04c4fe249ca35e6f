"""The operator makes, changes and removes players. What players ask themselves is in `me`."""

from collections.abc import Iterable
from contextlib import suppress
from typing import Annotated

from fastapi import APIRouter, Depends
from pydantic import Field

from chessbot.api.auth import require_operator
from chessbot.api.schemas.games import Body
from chessbot.api.schemas.players import (
    CreatedPlayer,
    NewPlayer,
    PlayerName,
    PlayerView,
    Preferences,
)
from chessbot.api.schemas.robots import RobotName
from chessbot.api.services import Services, ServicesDep
from chessbot.robots import UnknownRobot, commands
from chessbot.store import Account

router = APIRouter(dependencies=[Depends(require_operator)])

_ONE = "/api/operator/players/{player_id}"


class PlayerChanges(Body):
    name: PlayerName | None = None
    robots: list[RobotName] | None = Field(None, max_length=1000)
    preferences: Preferences = Field({})


async def _account(player_id: str, services: ServicesDep) -> Account:
    return await services.store.accounts.get(player_id)


_AccountDep = Annotated[Account, Depends(_account)]


@router.post("/api/players", status_code=201)
async def add_player(body: NewPlayer, services: ServicesDep) -> CreatedPlayer:
    """Make a player. The token of their link is shown only this once."""
    robots = [] if body.robot is None else [(await services.fleet.get(body.robot)).name]
    account, token = await services.store.accounts.add(body.name, robots)
    return CreatedPlayer(id=account, token=token)


@router.get("/api/operator/players", tags=["internal"])
async def list_players(services: ServicesDep) -> list[PlayerView]:
    return [await services.player_view(each) for each in await services.store.accounts.all()]


@router.patch(_ONE, status_code=204, tags=["internal"])
async def change_player(account: _AccountDep, body: PlayerChanges, services: ServicesDep) -> None:
    accounts = services.store.accounts
    for robot in body.robots or ():
        await services.fleet.get(robot)
    if body.preferences:
        await accounts.prefer(account.id, body.preferences)
    if body.name:
        await accounts.rename(account.id, body.name)
    if body.robots is not None:
        await accounts.permit(account.id, body.robots)
        await _decline_rematches(services, {*account.robots} - {*body.robots})


@router.post(f"{_ONE}/token", tags=["internal"])
async def renew_link(account: _AccountDep, services: ServicesDep) -> str:
    """The last token stops working, and this one is shown only this once."""
    await _decline_rematches(services, account.robots)
    return await services.store.accounts.renew(account.id)


@router.delete(_ONE, status_code=204, tags=["internal"])
async def remove_player(account: _AccountDep, services: ServicesDep) -> None:
    """Their games are kept."""
    await services.store.accounts.remove(account.id)
    await _decline_rematches(services, account.robots)


async def _decline_rematches(services: Services, robots: Iterable[str]) -> None:
    """Or whoever has lost a robot could keep it by one rematch after another."""
    for robot in robots:
        with suppress(UnknownRobot):
            await services.fleet.change(robot, commands.decline_rematch)
