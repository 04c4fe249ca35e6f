"""A game's server-sent events."""

import asyncio
from collections.abc import AsyncGenerator
from contextlib import nullcontext, suppress

from fastapi import APIRouter
from pydantic import BaseModel

from chessbot.api.auth import GameDep, OptionalSeats
from chessbot.api.middleware.streams import RETRY_S, EventStream, event, pings_until
from chessbot.api.schemas.game_state import GameState
from chessbot.api.services import ServicesDep
from chessbot.events import topics
from chessbot.robots import Robot
from chessbot.robots.views.table import MachineView, TableView, machine_view
from chessbot.store import StoreError, UnknownGame

router = APIRouter()


@router.get(
    "/api/games/{game_id}/events",
    response_class=EventStream,
    responses={200: {"model": GameState | MachineView | TableView}},
)
async def follow_game(
    followed: GameDep, seats: OptionalSeats, services: ServicesDep
) -> EventStream:
    """The state (unnamed), and a robot's `machine` and `table`: at once, then as each changes.

    With a seat's token, that side is `connected` while the stream is open.
    """
    game_id, sides = followed.id, seats.sides if seats else ()
    has_no_person = not followed.players.persons
    last_news: object = None
    robot: Robot | None = None
    views: dict[str, BaseModel | None] = {}

    def show(name: str, view: BaseModel | None) -> list[bytes]:
        shown, views[name] = views.get(name), view
        return [event(name, view)] if view is not None and view != shown else []

    async def look(at_game: bool) -> AsyncGenerator[bytes]:
        nonlocal last_news, robot
        if at_game:
            game = await services.look_at(game_id)
            robot = await services.fleet.showing(game_id)
            circumstances = services.circumstances_of(game, robot)
            # The clocks differ at every look, which is no news.
            if (news := (game.version, circumstances)) != last_news:
                last_news = news
                yield event(None, GameState.of(game, circumstances, services.referee.now_ms()))
            for each in show("machine", machine_view(robot.machine) if robot else None):
                yield each
        for each in show("table", services.table_of(robot) if robot else None):
            yield each

    async def events() -> AsyncGenerator[bytes]:
        game_topic, table_topic = topics.game(game_id), topics.table(game_id)
        with (
            suppress(UnknownGame),  # it has been deleted
            services.attendance.attending(game_id, sides),
            services.referee.audience.following(game_id) if has_no_person else nullcontext(),
            services.store.wake_ups.watch(game_topic) as game_changed,
            services.store.wake_ups.watch(game_topic, table_topic) as anything_changed,
        ):
            game_changed.set()
            while not services.store.wake_ups.closed:
                at_game = game_changed.is_set()
                game_changed.clear()
                anything_changed.clear()
                try:
                    async for each in look(at_game):
                        yield each
                except StoreError:
                    game_changed.set()
                    await asyncio.sleep(RETRY_S)
                    continue
                async for ping in pings_until(anything_changed):
                    yield ping

    return EventStream(events())
