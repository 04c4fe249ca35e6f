"""A game's server-sent events."""

from collections.abc import AsyncIterator

from fastapi import APIRouter
from fastapi.sse import EventSourceResponse, ServerSentEvent
from pydantic import BaseModel

from chessbot.api.access import FleetDep, GameDep, StoreDep
from chessbot.api.models import GameState
from chessbot.robots.views import MachineView, TableView

router = APIRouter()


@router.get(
    "/api/games/{game_id}/events",
    response_class=EventSourceResponse,
    responses={200: {"model": GameState | MachineView | TableView}},
)
async def follow_game(
    game: GameDep, store: StoreDep, fleet: FleetDep
) -> AsyncIterator[ServerSentEvent]:
    """The state (unnamed), and a robot's `machine` and `table`: at once, then as each changes."""
    sent: dict[str | None, BaseModel | None] = {}
    views: dict[str | None, BaseModel | None] = {}
    game_topic, table_topic = f"game:{game.id}", f"table:{game.id}"
    with (
        store.changes.watch(game_topic) as game_changed,
        store.changes.watch(game_topic, table_topic) as anything_changed,
    ):
        game_changed.set()
        while not store.changes.closed:
            anything_changed.clear()
            if game_changed.is_set():
                game_changed.clear()
                game = await store.games.get(game.id)
                robot = await fleet.view(game)
                views[None] = GameState.of(game, robot)
                views["machine"] = await fleet.machine(game.id) if robot else None
            views["table"] = await fleet.table(game.id) if views["machine"] else None
            for name, view in views.items():
                if view is not None and view != sent.get(name):
                    yield ServerSentEvent(event=name, data=view)
                sent[name] = view
            await anything_changed.wait()
