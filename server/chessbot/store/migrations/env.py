"""Alembic runs this file. `Database` hands it a connection that is already in a transaction."""

from alembic import context

from chessbot.store.tables import metadata

context.configure(connection=context.config.attributes["connection"], target_metadata=metadata)
context.run_migrations()
