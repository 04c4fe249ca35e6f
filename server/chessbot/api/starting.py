"""What every route that starts a game does with it."""

from collections.abc import Awaitable, Callable
from typing import Annotated

from fastapi import Depends, Request

from chessbot.api.access import FleetDep, OptionalToken, RefereeDep, StoreDep, require_host
from chessbot.api.allowances import address_of
from chessbot.api.limits import LimitsDep
from chessbot.game import Game, Side

_Starter = Callable[[Game, str | None], Awaitable[dict[Side, str]]]


async def _starter(
    request: Request,
    token: OptionalToken,
    store: StoreDep,
    fleet: FleetDep,
    referee: RefereeDep,
    limits: LimitsDep,
) -> _Starter:
    async def start(game: Game, robot: str | None) -> dict[Side, str]:
        if robot is not None:
            await require_host(request, token, robot)
            await fleet.require_able(robot, game)
        async with limits.starting(game, address_of(request.scope)):
            tokens = await store.games.create(game)
        if robot is not None:
            await fleet.show(robot, game)
        referee.follow(game)
        return tokens

    return start


Start = Annotated[_Starter, Depends(_starter)]
"""Stores a game, puts it on the robot if one is named, and gives its seats' tokens."""
