"""Players get accounts, and each host link becomes one. Games get an order, and can be listed."""

import secrets

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"

_games = sa.table("games", sa.column("id"), sa.column("started"), sa.column("ordinal"))
_robots = sa.table("robots", sa.column("name"), sa.column("host_hash"))


def upgrade() -> None:
    _add_accounts()
    _number_games()
    op.add_column("games", sa.Column("tags", sa.JSON))
    op.add_column("games", sa.Column("robot_left", sa.JSON))
    op.add_column("games", sa.Column("resting", sa.Boolean, nullable=False, server_default="0"))
    with op.batch_alter_table("seats") as seats:
        seats.drop_constraint("pk_seats", type_="primary")
        seats.drop_constraint("uq_seats_token_hash", type_="unique")
        seats.create_primary_key("pk_seats", ["token_hash"])
        seats.add_column(sa.Column("account", sa.String))
        seats.create_foreign_key(
            "fk_seats_account", "accounts", ["account"], ["id"], ondelete="CASCADE"
        )
    op.create_index("ix_seats_game_id", "seats", ["game_id"])
    op.create_index("ix_seats_account", "seats", ["account"])


def _add_accounts() -> None:
    def owner() -> sa.Column[str]:
        key = sa.ForeignKey("accounts.id", ondelete="CASCADE")
        return sa.Column("account", sa.String, key, primary_key=True)

    accounts = op.create_table(
        "accounts",
        sa.Column("id", sa.String, primary_key=True),
        sa.Column("name", sa.String),
        sa.Column("token_hash", sa.String, nullable=False, unique=True),
    )
    robot = sa.ForeignKey("robots.name", ondelete="CASCADE")
    permits = op.create_table(
        "permits", owner(), sa.Column("robot", sa.String, robot, primary_key=True)
    )
    op.create_table(
        "preferences",
        owner(),
        sa.Column("name", sa.String, primary_key=True),
        sa.Column("value", sa.String, nullable=False),
    )
    op.create_table(
        "listings",
        owner(),
        sa.Column("game_id", sa.String, sa.ForeignKey("games.id"), primary_key=True, index=True),
        sa.Column("white", sa.Boolean, nullable=False),
        sa.Column("black", sa.Boolean, nullable=False),
        sa.Column("ordinal", sa.Integer, nullable=False),
        sa.Column("unfinished", sa.Boolean, nullable=False),
        sa.Index("ix_listings_newest", "account", "ordinal"),
        sa.Index("ix_listings_unfinished", "account", "unfinished", "ordinal"),
    )
    op.create_table("withdrawn", sa.Column("token_hash", sa.String, primary_key=True))
    connection = op.get_bind()
    hosted = sa.select(_robots).where(_robots.c.host_hash.is_not(None))
    for name, host_hash in connection.execute(hosted).all():
        account = secrets.token_hex(8)
        connection.execute(accounts.insert().values(id=account, token_hash=host_hash))
        connection.execute(permits.insert().values(account=account, robot=name))
    _drop_host_hashes()


def _drop_host_hashes() -> None:
    """SQLite has to make the table anew, which deletes whatever refers to a robot."""
    referring = "strokes", "permits"
    for table in referring:
        op.execute(f"CREATE TABLE kept_{table} AS SELECT * FROM {table}")
        op.execute(f"DELETE FROM {table}")
    with op.batch_alter_table("robots") as robots:
        robots.drop_constraint("uq_robots_host_hash", type_="unique")
        robots.drop_column("host_hash")
    for table in referring:
        op.execute(f"INSERT INTO {table} SELECT * FROM kept_{table}")
        op.drop_table(f"kept_{table}")


def _number_games() -> None:
    """Only the day on which each began is known."""
    connection = op.get_bind()
    op.add_column("games", sa.Column("ordinal", sa.Integer, nullable=False, server_default="0"))
    ids = connection.execute(sa.select(_games.c.id).order_by(_games.c.started)).scalars()
    if rows := [{"game": game, "ordinal": number} for number, game in enumerate(ids, start=1)]:
        connection.execute(_games.update().where(_games.c.id == sa.bindparam("game")), rows)
    op.create_index("ix_games_ordinal", "games", ["ordinal"])
