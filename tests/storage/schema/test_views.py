import re
from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import inspect, text, update

from dashboards.summaries.fleet import read_fleet
from estimator.jobs.twins import TwinMeasurer
from storage.db.database import Database
from storage.domain.conditions import Condition
from storage.read.twins import Selection, list_release_twins, list_twins
from storage.results.refits import mark_gone
from storage.results.runs import finish_run, last_run, start_run
from storage.schema.tables.runs import runs
from storage.schema.views import VIEWS, view_queries
from tests.conftest import ROOT
from tests.support.monitored import AWKWARD, NOW, fill

FIGURES = ("failures", "downtime_hours", "mtbf_hours", "mttr_hours", "availability")


def rows(db, query):
    with db.read() as connection:
        return connection.execute(text(query)).all()


def test_the_views_are_those_listed_and_documented_and_read_no_raw_reports(db):
    manual = (ROOT / "docs/reference/views.md").read_text()
    with db.read() as connection:
        schema = inspect(connection)
        assert sorted(schema.get_view_names()) == sorted(VIEWS)
        for view in VIEWS:
            plain = view.removesuffix("_with_segments")
            [documented] = re.findall(rf"^\| `{plain}` \|.*\|(.*)\|$", manual, re.MULTILINE)
            documented = "`segment`" * (view != plain) + documented
            assert re.findall(r"`(\w+)`", documented) == [column["name"] for column in schema.get_columns(view)]
            assert not re.search(r"(FROM|JOIN) \(*(failures|rejections)\b", schema.get_view_definition(view))


def test_a_changed_view_is_applied_at_the_next_start_and_keeps_its_grants_and_dependents(db, db_url, monkeypatch):
    with db.write() as connection:
        connection.execute(text("CREATE VIEW their_own AS SELECT day FROM rejection_counts"))
        if db.is_postgresql:
            connection.execute(text("GRANT SELECT ON rejection_counts TO PUBLIC"))
    changed = view_queries(db.engine.dialect.name)
    changed["rejection_counts"] = "SELECT day, reason, messages, '5 %' AS added FROM rejection_days"
    monkeypatch.setattr("storage.schema.migrate.view_queries", lambda _: changed)
    Database(db_url).close()
    assert rows(db, "SELECT added FROM rejection_counts") == rows(db, "SELECT * FROM their_own") == []
    if db.is_postgresql:
        assert rows(db, "SELECT has_table_privilege('public', 'rejection_counts', 'SELECT')") == [(True,)]


@pytest.mark.parametrize("is_measured", [False, True])
def test_the_views_agree_with_the_commands_and_the_page(db, is_measured):
    fill(db)
    if is_measured:
        TwinMeasurer().run(db, NOW)
    assert [view for view in VIEWS if not rows(db, f"SELECT * FROM {view}")] == []
    with db.read() as connection:
        twins, releases = list_twins(connection, NOW, Selection()).values(), list_release_twins(connection)
    for view, expected, names in [
        ("device_twins", twins, ("product", "device", "version", "state")),
        ("release_twins", releases, ("product", "version", "devices")),
    ]:
        found = {tuple(getattr(row, name) for name in names): row for row in rows(db, f"SELECT * FROM {view}")}
        assert len(found) == len(expected)
        for twin in expected:
            row = found[tuple(getattr(twin, name) for name in names)]
            figures = [getattr(twin, name) for name in FIGURES]
            assert [getattr(row, name) for name in FIGURES] == pytest.approx(figures, abs=1e-5), twin

    for age in (timedelta(0), timedelta(days=1)):
        with db.write() as connection:
            connection.execute(update(runs).values(stale_after=NOW + timedelta(hours=2) - age))
            shown = {one.name: one.condition for one in read_fleet(connection, NOW).summaries}
        found = {row.name: (row.condition, row.priority) for row in rows(db, "SELECT * FROM series_status")}
        assert found == {name: (condition.label, condition.priority) for name, condition in shown.items()}
        assert shown["meter new"] is Condition.REGRESSION
        assert shown["radio 1.0"] is (Condition.NO_FRESH_DATA if age else Condition.ON_TARGET)

    with db.write() as connection:
        mark_gone(connection, [("radio", AWKWARD, "")])
    for view in ("series_status", "series_periods", "series_forecasts", "model_curves", "model_fits"):
        assert {row.version for row in rows(db, f"SELECT * FROM {view} WHERE product = 'radio'")} == {"1.0", None}


def test_the_estimator_counts_as_stopped_when_its_schedule_has_slipped(db):
    assert rows(db, "SELECT estimator FROM monitor_health") == [("never-run",)]
    cases = [(0.2, 0.1, "running"), (0.6, 0.1, "stopped"), (47, 24, "running"), (49, 24, "stopped")]
    for hours_ago, interval, state in [*cases, (49, None, "running"), (51, None, "stopped")]:
        started = datetime.now(UTC) - timedelta(hours=hours_ago)
        with db.write() as connection:
            run = start_run(connection, started, NOW.date(), None, interval and started + timedelta(hours=interval))
            finish_run(connection, run, started, 0, 0)
            start_run(connection, NOW, NOW.date(), None, None)  # one that never ends proves nothing
            assert last_run(connection).is_overdue(datetime.now(UTC)) == (state == "stopped")
        assert rows(db, "SELECT estimator FROM monitor_health") == [(state,)]
