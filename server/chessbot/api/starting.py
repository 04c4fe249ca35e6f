"""What every route that starts a game does with it."""

from collections.abc import Sequence
from typing import Annotated, Protocol

from fastapi import Depends, HTTPException, Request

from chessbot.api.auth import OptionalToken, require_host
from chessbot.api.middleware.allowances import address_of
from chessbot.api.middleware.limits import LimitsDep
from chessbot.api.services import ServicesDep
from chessbot.game import Game, Side
from chessbot.robots import commands


class _Starter(Protocol):
    async def __call__(
        self, game: Game, robot: str | None, at_board: Sequence[Side] = ()
    ) -> dict[Side, str]: ...


async def _starter(
    request: Request, token: OptionalToken, services: ServicesDep, limits: LimitsDep
) -> _Starter:
    async def start(
        game: Game, robot: str | None, at_board: Sequence[Side] = ()
    ) -> dict[Side, str]:
        if robot is not None:
            await require_host(request, token, robot)
            commands.require_able(await services.fleet.get(robot), game.fen)
        elif at_board:
            raise HTTPException(422, "A seat can be at the board only in a game on a robot.")
        async with limits.starting(game, address_of(request.scope)):
            tokens = await services.store.games.create(game)
        if robot is not None:
            await services.fleet.show(robot, game, at_board)
        services.referee.follow(game)
        return tokens

    return start


Start = Annotated[_Starter, Depends(_starter)]
"""Stores a game, puts it on the robot if one is named, and gives its seats' tokens."""
