"""A player can link a Lichess account, and a game can be played there."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("games", sa.Column("remote", sa.JSON))
    owner = sa.ForeignKey("accounts.id", ondelete="CASCADE")
    op.create_table(
        "lichess_links",
        sa.Column("account", sa.String, owner, primary_key=True),
        sa.Column("user_id", sa.String, nullable=False, unique=True),
        sa.Column("username", sa.String, nullable=False),
        sa.Column("sealed_token", sa.String, nullable=False),
        sa.Column("revocable", sa.Boolean, nullable=False),
    )
