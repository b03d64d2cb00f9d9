"""A release or a product may have a series for each of its segments."""

from alembic import op

revision = "0021"
down_revision = "0020"

OLD_KEY, NEW_KEY = "uq_series_product_version", "uq_series_product_version_segment"


def upgrade() -> None:
    if op.get_bind().dialect.name == "postgresql":
        op.drop_constraint(OLD_KEY, "series")
        op.create_unique_constraint(NEW_KEY, "series", ["product", "version", "segment"])
    else:
        _copy_to_wider_key()


def _copy_to_wider_key() -> None:
    """Make `series` anew, since SQLite cannot change a constraint."""
    connection = op.get_bind()
    creating = connection.exec_driver_sql("SELECT sql FROM sqlite_master WHERE name = 'series'").scalar_one()
    op.execute("PRAGMA defer_foreign_keys = ON")  # the rows that others refer to are back before the commit
    op.execute("CREATE TABLE old_series AS SELECT * FROM series")
    op.drop_table("series")
    op.execute(creating.replace(f"{OLD_KEY} UNIQUE (product, version", f"{NEW_KEY} UNIQUE (product, version, segment"))
    op.execute("INSERT INTO series SELECT * FROM old_series")
    op.drop_table("old_series")
