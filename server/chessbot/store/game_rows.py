"""A game as rows. Each function runs inside a transaction."""

from dataclasses import asdict
from sys import intern

from pydantic import TypeAdapter
from sqlalchemy import Connection, bindparam, delete, insert, select, update

from chessbot.game import Clock, Game, Names, Offer, Outcome, Players, Ply
from chessbot.game.agreements import rematch_of
from chessbot.store.tables import games, plies

_CLOCK: TypeAdapter[Clock | None] = TypeAdapter(Clock | None)
_OFFER: TypeAdapter[Offer | None] = TypeAdapter(Offer | None)
_PLAYERS = TypeAdapter(Players)

# Building a statement takes longer than running it, so those of every move are built once.
_THIS_GAME = games.c.id == bindparam("game")
# One statement sees one moment, whatever the isolation level.
_WHOLE = (
    select(games, plies).outerjoin_from(games, plies).where(_THIS_GAME).order_by(plies.c.number)
)
_REPLACE = update(games).where(_THIS_GAME, games.c.version == bindparam("old_version"))
_ADD_PLIES = insert(plies)


def read(game_id: str, connection: Connection) -> Game | None:
    rows = connection.execute(_WHOLE, {"game": game_id}).all()
    if not rows:
        return None
    head = rows[0]
    all_plies = tuple(
        Ply(intern(row.uci), intern(row.san), row.fen, row.clock_ms) for row in rows if row.number
    )
    shown = len(all_plies) if head.script_cursor is None else head.script_cursor
    return Game(
        id=head.id,
        start_fen=head.start_fen,
        started=head.started,
        plies=all_plies[:shown],
        upcoming=all_plies[shown:],
        outcome=Outcome(head.result, head.termination) if head.termination else None,
        automatic_draws=not head.recorded,
        anticipate=head.anticipate,
        names=Names(head.white_name, head.black_name),
        clock=_CLOCK.validate_python(head.clock),
        players=_PLAYERS.validate_python(head.players),
        offer=_OFFER.validate_python(head.offer),
        answered=_OFFER.validate_python(head.answered),
        rematch=head.rematch,
        takeback_version=head.takeback_version,
        version=head.version,
    )


def add(game: Game, connection: Connection) -> None:
    connection.execute(insert(games), {"id": game.id, **_columns(game)})
    _add_plies(game, 0, connection)


def swap(old: Game, new: Game, connection: Connection) -> bool:
    """Store `new`, unless the stored game is no longer `old`."""
    values = {"game": old.id, "old_version": old.version, **_columns(new)}
    if not connection.execute(_REPLACE, values).rowcount:
        return False
    before, after = old.all_plies, new.all_plies
    kept = len(before)
    while before[:kept] != after[:kept]:
        kept -= 1
    if kept < len(before):
        connection.execute(delete(plies).where(plies.c.game_id == old.id, plies.c.number > kept))
    _add_plies(new, kept, connection)
    if new.rematch and not old.rematch:
        # In the same transaction, so that no game ever names a rematch that does not exist.
        add(rematch_of(new, new.rematch), connection)
    return True


def _add_plies(game: Game, after: int, connection: Connection) -> None:
    numbered = enumerate(game.all_plies[after:], start=after + 1)
    if rows := [{"game_id": game.id, "number": number, **asdict(ply)} for number, ply in numbered]:
        connection.execute(_ADD_PLIES, rows)


def _columns(game: Game) -> dict[str, object]:
    return {
        "start_fen": game.start_fen,
        "started": game.started,
        "recorded": not game.automatic_draws,
        "anticipate": game.anticipate,
        "result": game.result,
        "termination": game.outcome.termination if game.outcome else None,
        "white_name": game.names.white,
        "black_name": game.names.black,
        "clock": _CLOCK.dump_python(game.clock),
        "ticking": game.ticking,
        "players": _PLAYERS.dump_python(game.players),
        "script_cursor": len(game.plies) if game.script else None,
        "plays_itself": game.server_to_act is not None,
        "offer": _OFFER.dump_python(game.offer),
        "answered": _OFFER.dump_python(game.answered),
        "rematch": game.rematch,
        "takeback_version": game.takeback_version,
        "version": game.version,
    }
