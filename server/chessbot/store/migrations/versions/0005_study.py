"""Reviews, each player's puzzles, games in which a puzzle is tried, and a PGN's comments."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("games", sa.Column("exercise", sa.JSON))
    op.add_column("games", sa.Column("comments", sa.JSON))
    game = sa.ForeignKey("games.id", ondelete="CASCADE")
    op.create_table(
        "reviews",
        sa.Column("game_id", sa.String, game, primary_key=True),
        sa.Column("review", sa.JSON, nullable=False),
    )
    owner = sa.ForeignKey("accounts.id", ondelete="CASCADE")
    op.create_table(
        "puzzles",
        sa.Column("account", sa.String, owner, primary_key=True),
        sa.Column("id", sa.String, primary_key=True),
        sa.Column("pool", sa.String, nullable=False),
        sa.Column("ordinal", sa.Integer, nullable=False),
        sa.Column("progress", sa.String, nullable=False),
        sa.Column("puzzle", sa.JSON, nullable=False),
    )
