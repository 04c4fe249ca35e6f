"""Games, their plies and seats, and robots with their drawings."""

from alembic import op
from sqlalchemy import JSON, BigInteger, Boolean, Column, Date, ForeignKey, Integer, String

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "games",
        Column("id", String, primary_key=True),
        Column("start_fen", String, nullable=False),
        Column("started", Date, nullable=False),
        Column("recorded", Boolean, nullable=False),
        Column("anticipate", Boolean, nullable=False),
        Column("result", String, nullable=False),
        Column("termination", String),
        Column("white_name", String),
        Column("black_name", String),
        Column("clock", JSON),
        Column("ticking", Boolean, nullable=False, index=True),
        Column("white_level", Integer),
        Column("black_level", Integer),
        Column("script_cursor", Integer),
        Column("script_result", String),
        Column("plays_itself", Boolean, nullable=False, index=True),
        Column("offer", JSON),
        Column("answered", JSON),
        Column("rematch", String),
        Column("takeback_version", Integer, nullable=False),
        Column("version", Integer, nullable=False),
    )
    op.create_table(
        "plies",
        Column("game_id", String, ForeignKey("games.id"), primary_key=True),
        Column("number", Integer, primary_key=True),
        Column("uci", String, nullable=False),
        Column("san", String, nullable=False),
        Column("fen", String, nullable=False),
        Column("clock_ms", BigInteger),
    )
    op.create_table(
        "seats",
        Column("game_id", String, ForeignKey("games.id"), primary_key=True),
        Column("side", String, primary_key=True),
        Column("token_hash", String, nullable=False, unique=True),
    )
    op.create_table(
        "robots",
        Column("name", String, primary_key=True),
        Column("token_hash", String, unique=True),
        Column("host_hash", String, unique=True),
        Column("profile", JSON, nullable=False),
        Column("game_id", String, ForeignKey("games.id"), index=True),
        Column("state", JSON, nullable=False),
        Column("version", Integer, nullable=False),
    )
    op.create_table(
        "strokes",
        Column("robot", String, ForeignKey("robots.name", ondelete="CASCADE"), primary_key=True),
        Column("drawing", String, primary_key=True),
        Column("number", Integer, primary_key=True),
        Column("path", JSON, nullable=False),
    )
    heartbeat = op.create_table("heartbeat", Column("at_ms", BigInteger, nullable=False))
    op.bulk_insert(heartbeat, [{"at_ms": 0}])
