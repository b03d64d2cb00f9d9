"""The public SQL views, as they are today. They are all that the read-only role can read.

Each module's `queries` gives the SQL of its views. `storage.schema.migrate` applies them after migrating, and again
whenever they have changed, so changing one needs no migration. A released view may gain columns, at its end. It never
loses one, and none changes its type. No view reads a table of raw reports.
"""

from storage.schema.views import alerts, counts, crashes, devices, monitor, series
from storage.schema.views.sql import DIALECTS


def view_queries(dialect: str) -> dict[str, str]:
    """Return each view's query by its name. A view comes after those that it reads."""
    modules = monitor, series, alerts, counts, devices, crashes
    return {name: query for module in modules for name, query in module.queries(DIALECTS[dialect]).items()}


VIEWS = tuple(view_queries("postgresql"))
