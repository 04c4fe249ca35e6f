"""A game's server-sent events."""

import asyncio
from collections.abc import AsyncGenerator
from contextlib import nullcontext

from fastapi import APIRouter
from pydantic import BaseModel

from chessbot.api.access import AttendanceDep, FleetDep, OptionalSeat, RefereeDep, StoreDep
from chessbot.api.state_model import GameState
from chessbot.api.streams import RETRY_S, EventStream, event, pings_until
from chessbot.robots.views import MachineView, TableView
from chessbot.store import StoreError

router = APIRouter()


@router.get(
    "/api/games/{game_id}/events",
    response_class=EventStream,
    responses={200: {"model": GameState | MachineView | TableView}},
)
async def follow_game(
    game_id: str,
    seat: OptionalSeat,
    store: StoreDep,
    fleet: FleetDep,
    referee: RefereeDep,
    attendance: AttendanceDep,
) -> EventStream:
    """The state (unnamed), and a robot's `machine` and `table`: at once, then as each changes.

    With a seat's token, that side is `connected` while the stream is open.
    """
    last_news: object = None
    views: dict[str, BaseModel | None] = {}

    def show(name: str, view: BaseModel | None) -> list[bytes]:
        shown, views[name] = views.get(name), view
        return [event(name, view)] if view is not None and view != shown else []

    async def look(at_game: bool) -> AsyncGenerator[bytes]:
        nonlocal last_news
        if at_game:
            game = await store.games.get(game_id)
            robot = await fleet.view(game)
            present = attendance.present(game_id)
            # The clocks differ at every look, which is no news.
            if (news := (game.version, robot, present)) != last_news:
                last_news = news
                yield event(None, GameState.of(game, robot, present, referee.now_ms()))
            for each in show("machine", await fleet.machine(game_id) if robot else None):
                yield each
        for each in show("table", await fleet.table(game_id) if views["machine"] else None):
            yield each

    async def events() -> AsyncGenerator[bytes]:
        game_topic, table_topic = f"game:{game_id}", f"table:{game_id}"
        with (
            attendance.attending(seat) if seat else nullcontext(),
            store.changes.watch(game_topic) as game_changed,
            store.changes.watch(game_topic, table_topic) as anything_changed,
        ):
            game_changed.set()
            while not store.changes.closed:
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
