"""Alembic's entry point. `marketday.db.migrate` supplies the connection, inside its own transaction."""

from alembic import context

from marketday.db.tables import whole_schema

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=whole_schema(),
    include_name=lambda name, kind, _: not (kind == "table" and str(name).startswith("pgqueuer")),
    compare_server_default=True,
)
context.run_migrations()
