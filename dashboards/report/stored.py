"""The report of what the database holds."""

from datetime import datetime
from functools import partial

from dashboards.errors import DashboardSettingError
from dashboards.report.render import MOST_SPARKLINES, Subject, render_subjects
from dashboards.summaries.fleet import read_fleet
from storage.db.database import Database
from storage.domain.keys import series_name
from storage.results.series import list_series


def render_stored(db: Database, now: datetime, product: str | None = None, version: str | None = None) -> str:
    """Return the report of every series, or only those of `product`, of `version`, or both."""
    now = now.astimezone(db.timezone)
    with db.read() as connection:
        states = list_series(connection, with_segments=True)
        if not states:
            raise DashboardSettingError(f"{db.name} holds no forecast yet: run `failcast estimate --once` first")
        chosen = [state for state in states if product in (None, state.product) and version in (None, state.version)]
        title = series_name(product, version) if product else f"Version {version}" if version else "All releases"
        if not chosen:
            raise DashboardSettingError(
                f"there is no forecast for {title!r}; `failcast status --all` lists the releases"
            )
        fleet = read_fleet(connection, now, chosen if product or version else None)
        if len(chosen) <= MOST_SPARKLINES:
            fleet.add_histories(connection, fleet.summaries)
        return render_subjects(
            [Subject(summary, partial(fleet.result, connection, summary)) for summary in fleet.summaries],
            title,
            subtitle=f"written {now:%Y-%m-%d %H:%M %Z}",
            warnings=fleet.warnings,
            alerts=fleet.alerts,
        )
