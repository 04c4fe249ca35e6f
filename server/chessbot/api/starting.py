"""What every route that starts a game does with it."""

from collections.abc import Sequence
from typing import Annotated, Protocol

from fastapi import Depends, HTTPException, Request

from chessbot.api.access import FleetDep, OptionalToken, RefereeDep, StoreDep, require_host
from chessbot.api.allowances import address_of
from chessbot.api.limits import LimitsDep
from chessbot.game import Game, Side


class _Starter(Protocol):
    async def __call__(
        self, game: Game, robot: str | None, at_board: Sequence[Side] = ()
    ) -> dict[Side, str]: ...


async def _starter(
    request: Request,
    token: OptionalToken,
    store: StoreDep,
    fleet: FleetDep,
    referee: RefereeDep,
    limits: LimitsDep,
) -> _Starter:
    async def start(
        game: Game, robot: str | None, at_board: Sequence[Side] = ()
    ) -> dict[Side, str]:
        if robot is not None:
            await require_host(request, token, robot)
            await fleet.require_able(robot, game)
        elif at_board:
            raise HTTPException(422, "A seat can be at the board only in a game on a robot.")
        async with limits.starting(game, address_of(request.scope)):
            tokens = await store.games.create(game)
        if robot is not None:
            await fleet.show(robot, game, at_board)
        referee.follow(game)
        return tokens

    return start


Start = Annotated[_Starter, Depends(_starter)]
"""Stores a game, puts it on the robot if one is named, and gives its seats' tokens."""
