"""Puts the routes together."""

from fastapi import FastAPI

from chessbot.api import events, games, offers, page, robot_protocol, robots
from chessbot.api.errors import handle_errors
from chessbot.api.models import Health, Problem
from chessbot.play import Attendance, Referee
from chessbot.robots import Fleet
from chessbot.store import Store


def create_app(
    store: Store, fleet: Fleet, operator_key: str, referee: Referee | None = None
) -> FastAPI:
    """A store that outlives the process needs a `referee` who is on duty."""
    app = FastAPI(
        title="ChessBot",
        version="1",
        responses={"4XX": {"model": Problem, "description": "Refused"}},
        # FastAPI's own documentation pages load their scripts from a CDN.
        docs_url=None,
        redoc_url=None,
    )
    app.state.store = store
    app.state.fleet = fleet
    app.state.referee = referee or Referee(store, fleet)
    app.state.attendance = Attendance(store.changes)
    app.state.operator_key = operator_key
    handle_errors(app)
    app.get("/api/health")(health)
    for module in (games, offers, events, robots, robot_protocol, page):
        app.include_router(module.router)
    if page.PAGE.is_dir():
        app.frontend("/", directory=page.PAGE, fallback=None)
    return app


async def health() -> Health:
    return Health(status="ok")
