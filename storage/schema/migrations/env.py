"""Alembic's entry point. `storage.schema.migrate` hands over a connection that is already in a transaction."""

from alembic import context

given = context.config.attributes
context.configure(connection=given["connection"], on_version_apply=given["after_step"])
context.run_migrations()
