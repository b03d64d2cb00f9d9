from datetime import timedelta

from sqlalchemy import case, func, select, text, update

from storage.admin.retention import prune
from storage.results import outbox
from storage.results.alerts import firing_alerts
from storage.schema.tables.alerts import alerts, notifications
from storage.schema.tables.runs import fits, runs, series
from storage.settings import RetentionSettings
from tests.support.monitored import AWKWARD, NOW, fill

LATER = NOW + timedelta(days=100)


def read(db, query):
    with db.read() as connection:
        return sorted(connection.execute(query).all(), key=repr)


def test_old_runs_and_fits_go_and_the_present_ones_stay(db):
    fill(db)
    with db.write() as connection:
        connection.execute(update(alerts).values(run_id=case((alerts.c.version == AWKWARD, 1))))
    present = [
        text(f"SELECT * FROM {view}") for view in ("model_fits", "series_forecasts", "forecast_record", "alert_history")
    ]
    before, counting = [read(db, query) for query in present], select(func.count()).select_from(fits)
    [(stored,)] = read(db, counting)
    prune(db, RetentionSettings(), NOW)
    prune(db, RetentionSettings(runs_days=0), LATER)
    assert read(db, counting) == [(stored,)]

    prune(db, RetentionSettings(), LATER)
    assert [read(db, query) for query in present] == before
    outdated = select(series.c.version).join(fits).where(fits.c.run_id != series.c.run_id).distinct()
    assert read(db, outdated) == [(AWKWARD,)]  # an alert fired on it

    with db.write() as connection:
        connection.execute(update(alerts).values(run_id=None))
    prune(db, RetentionSettings(), LATER)
    assert read(db, outdated) == []
    assert read(db, select(runs.c.id)) == read(db, select(series.c.run_id).distinct())


def test_old_notifications_go_and_nothing_is_announced_again(db):
    fill(db)
    with db.write() as connection:
        ended, waiting, *_ = every = firing_alerts(connection)
        told = [(f"f{one.id}", one.id, "firing") for one in every] + [
            (f"r{one.id}", one.id, "resolved") for one in (ended, waiting)
        ]
        told += [("january", None, "summary"), ("february", None, "summary")]
        entries = [
            outbox.OutboxEntry(event=event, alert_id=id_, kind=kind, title="", body="") for event, id_, kind in told
        ]
        outbox.enqueue(connection, "mail", entries, NOW)
        connection.execute(update(alerts).where(alerts.c.id.in_([ended.id, waiting.id])).values(resolved=NOW))
        connection.execute(
            update(notifications).where(notifications.c.event != f"r{waiting.id}").values(due=None, sent=NOW)
        )
    prune(db, RetentionSettings(), LATER)
    left = {event for (event,) in read(db, select(notifications.c.event))}
    assert {event for event, _, _ in told} - left == {f"f{ended.id}", f"r{ended.id}", "january"}
    with db.read() as connection:
        assert outbox.unannounced_alerts(connection, "mail", LATER) == []
