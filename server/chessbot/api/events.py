"""A game's server-sent events."""

from collections.abc import AsyncIterator
from contextlib import nullcontext

from fastapi import APIRouter
from fastapi.sse import EventSourceResponse, ServerSentEvent
from pydantic import BaseModel

from chessbot.api.access import AttendanceDep, FleetDep, GameDep, OptionalSeat, RefereeDep, StoreDep
from chessbot.api.models import GameState
from chessbot.robots.views import MachineView, TableView

router = APIRouter()


@router.get(
    "/api/games/{game_id}/events",
    response_class=EventSourceResponse,
    responses={200: {"model": GameState | MachineView | TableView}},
)
async def follow_game(
    game: GameDep,
    seat: OptionalSeat,
    store: StoreDep,
    fleet: FleetDep,
    referee: RefereeDep,
    attendance: AttendanceDep,
) -> AsyncIterator[ServerSentEvent]:
    """The state (unnamed), and a robot's `machine` and `table`: at once, then as each changes.

    With a seat's token, that side is `connected` while the stream is open.
    """
    # The process that was running this game may have died: its pages then come here.
    referee.follow(game)
    last_news = None
    sent: dict[str, BaseModel | None] = {}
    views: dict[str, BaseModel | None] = {}
    game_topic, table_topic = f"game:{game.id}", f"table:{game.id}"
    with (
        attendance.attending(seat) if seat else nullcontext(),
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
                present = attendance.present(game.id)
                # The clocks differ at every look, which is no news.
                if (news := (game.version, robot, present)) != last_news:
                    last_news = news
                    yield ServerSentEvent(data=GameState.of(game, robot, present, referee.now_ms()))
                views["machine"] = await fleet.machine(game.id) if robot else None
            views["table"] = await fleet.table(game.id) if views["machine"] else None
            for name, view in views.items():
                if view is not None and view != sent.get(name):
                    yield ServerSentEvent(event=name, data=view)
                sent[name] = view
            await anything_changed.wait()
