"""Each game gets its players, and each robot's flat state is sorted into parts."""

from typing import Any

from alembic import op
from sqlalchemy import JSON, Boolean, Column, column, select, table

revision = "0002"
down_revision = "0001"

_Json = dict[str, Any]

_REPLACED = ("white_level", "black_level", "script_result")
_games = table(
    "games", *map(column, _REPLACED), column("plays_itself", Boolean), column("players", JSON)
)
_robots = table("robots", column("name"), column("state", JSON))


def upgrade() -> None:
    connection = op.get_bind()
    op.add_column("games", Column("players", JSON))
    # However many games there are, they have few kinds of line-up.
    line_up = _games.c[*_REPLACED, "plays_itself"]
    for values in connection.execute(select(*line_up).distinct()).all():
        alike = (
            each.is_not_distinct_from(value) for each, value in zip(line_up, values, strict=True)
        )
        connection.execute(_games.update().where(*alike).values(players=_players(*values)))
    for name in _REPLACED:
        op.drop_column("games", name)
    for name, state in connection.execute(select(_robots)).all():
        this = _robots.c.name == name
        connection.execute(_robots.update().where(this).values(state=_in_parts(state)))


def _players(white: int | None, black: int | None, result: str | None, playing: bool) -> _Json:
    def player(level: int | None) -> _Json:
        if result is not None:
            return {"kind": "script", "result": result, "playing": playing}
        return {"kind": "person"} if level is None else {"kind": "engine", "level": level}

    return {"white": player(white), "black": player(black)}


def _in_parts(old: _Json) -> _Json:
    """A procedure under way is left out, and so starts afresh. Its question stands until then."""

    def same(names: str, source: _Json = old) -> _Json:
        return {name: source[name] for name in names.split() if name in source}

    drift = old["drift"]
    link = same("boot firmware profile_id last_id done job unchecked resume_id")
    return {
        "link": link | same("presses stops mishaps restarts") | {"awaits_resume": old["halted"]},
        "carriage": same("homed cut_off stays")
        | {"at": old["carriage"], "drift": same("carries wary false_alarms sightings", drift)},
        "pieces": _pieces(old)
        | same("doubts board_unsure storage_unsure unseen was_blocked")
        | same("touched suspects", drift),
        "seating": same("target at_board pickup pressed played notice takes_rematch"),
        "activity": same("question drawing") | {"errand": _errand(old["errand"])},
        "history": {"verdicts": old["verdicts"], "faults": old["past_faults"]},
        "halt": old["fault"] and {"code": old["fault"], "by_person": old["stopped"]},
    }


def _pieces(old: _Json) -> _Json:
    """A piece's index in the layout becomes its id, so whatever refers to it stays true."""
    standing = [[index, symbol, at] for index, (symbol, at) in enumerate(old["layout"])]
    absent = [list(each) for each in enumerate(old["lifted"] + old["away"], len(standing))]
    count = len(old["lifted"])
    return {"standing": standing, "lifted": absent[:count], "away": absent[count:]}


def _errand(old: _Json | None) -> _Json | None:
    match old:
        case {"kind": "jog", "numbers": to}:
            return {"kind": "jog", "to": to}
        case {"kind": "read", "numbers": [last]}:
            return {"kind": "read", "last": None if last < 0 else int(last)}
        case {"kind": kind}:
            return {"kind": kind}
    return None
