"""Puts the routes together."""

from anyio import CapacityLimiter
from fastapi import FastAPI

from chessbot.api import (
    drawings,
    events,
    game_robot,
    games,
    offers,
    operator,
    operator_events,
    page,
    robot_firmware,
    robot_protocol,
    robots,
    watching,
)
from chessbot.api.access import RefereeDep, StoreDep
from chessbot.api.body_limit import BodyLimit
from chessbot.api.errors import handle_errors
from chessbot.api.headers import LoopbackNamesOnly, SecurityHeaders
from chessbot.api.limits import Limits, WithinLimits
from chessbot.api.models import ComputerStatus, Health, Problem
from chessbot.api.streams import SendStreams
from chessbot.play import Attendance, Referee
from chessbot.robots import Fleet
from chessbot.store import Store


def create_app(
    store: Store,
    fleet: Fleet,
    operator_key: str,
    referee: Referee | None = None,
    loopback_only: bool = False,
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
    app.state.attendance = Attendance(store.notices)
    app.state.operator_key = operator_key
    app.state.pgn_readers = CapacityLimiter(watching.READERS)
    app.state.limits = Limits(store)
    # A request meets the last of these first.
    app.add_middleware(SendStreams)
    app.add_middleware(BodyLimit)
    app.add_middleware(WithinLimits, app.state.limits)
    if loopback_only:
        app.add_middleware(LoopbackNamesOnly)
    app.add_middleware(SecurityHeaders)
    handle_errors(app)
    app.get("/api/health")(health)
    app.get("/api/computer")(computer)
    for module in (
        games,
        game_robot,
        offers,
        watching,
        events,
        robots,
        operator,
        operator_events,
        drawings,
        robot_firmware,
        robot_protocol,
        page,
    ):
        app.include_router(module.router)
    if page.PAGE.is_dir():
        app.frontend("/", directory=page.PAGE, fallback=None)
    return app


async def health(store: StoreDep) -> Health:
    """503 while the database is away."""
    await store.heartbeat.last_ms()
    return Health(status="ok")


async def computer(referee: RefereeDep) -> ComputerStatus:
    """Whether this server has a chess engine to play against."""
    return ComputerStatus(available=referee.has_engine)
