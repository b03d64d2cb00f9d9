import json
import re
import sqlite3
import time
from datetime import timedelta
from pathlib import Path

import pytest
import requests
from paho.mqtt import publish
from sqlalchemy import select

from failcast.runtime.service import now
from storage.domain.periods import Period
from storage.schema.tables.runs import runs
from tests.support.commands import failcast
from tests.support.reports import failure, months_of, put
from tests.support.servers import Mosquitto, free_port, wait_for
from tests.support.subscriber import Subscriber

ON_SQLITE = pytest.mark.parametrize("db_url", ["sqlite"], indirect=True)
QUICK = "[estimator]\nrefit_minutes = 0.01\n[watch]\nevery_seconds = 0.2\n"


def six_months(**who):
    return months_of([30] * 6, Period.MONTH.label(Period.MONTH.start(now().date(), -6)), **who)


def configure(db_url, webhook, most=10, more=""):
    Path("failcast.toml").write_text(
        f'db = "{db_url}"\n[[targets]]\nproduct = "radio"\nmax_failures = {most}\n'
        f'[alerts]\nnotify = ["{webhook.apprise_url}"]\n{more}'
    )


def slots(db):
    with db.read() as connection:
        return connection.scalars(select(runs.c.slot).where(runs.c.finished.is_not(None))).all()


def test_repeated_runs_notify_once_each_way(db, db_url, webhook):
    put(db, *six_months(), received=now())
    for most in (10, 10, 100, 100):
        configure(db_url, webhook, most)
        failcast("estimate", "--once")
    assert webhook.titles == ["[FIRING] radio: target at risk", "[RESOLVED] radio: target at risk"]
    [alert] = failcast("status", "--json").json()["alerts"]
    assert list(alert)[:6] == ["product", "version", "rule", "state", "since", "summary"]
    assert (alert["version"], alert["state"]) == (None, "resolved")


@ON_SQLITE
def test_a_closed_period_is_summarised_once(db, db_url, webhook):
    put(db, *months_of([30] * 6))
    configure(db_url, webhook, 100, "summaries = true\n")
    for today in ("2026-06-01", "2026-06-02", "2026-07-01"):
        failcast("estimate", "--once", "--as-of", today)
    assert webhook.titles == ["Failures in 2026-05", "Failures in 2026-06"]


def test_two_estimators_share_the_slots_and_notify_once(db, db_url, webhook, start):
    configure(db_url, webhook, more=QUICK)
    both = [start("estimate").wait_for_log("refitting every") for _ in range(2)]
    put(db, *six_months(), received=now())
    wait_for(lambda: webhook.titles)
    seen = len(slots(db))
    wait_for(lambda: len(slots(db)) > seen + 2)
    assert [service.stop() for service in both] == [0, 0]
    assert len(set(slots(db))) == len(slots(db))
    assert webhook.titles == ["[FIRING] radio: target at risk"]


@ON_SQLITE
def test_a_refit_waits_for_another_programs_lock(db, db_url, webhook, start):
    put(db, *six_months(), received=now())
    configure(db_url, webhook, more=QUICK)
    other = sqlite3.connect(db.url.database, isolation_level=None)
    other.execute("BEGIN IMMEDIATE")
    service = start("estimate").wait_for_log("refitting every")
    time.sleep(10)
    assert slots(db) == []
    other.close()
    wait_for(lambda: webhook.titles)
    assert service.stop() == 0


@ON_SQLITE
def test_twins_get_a_retained_forecast_until_the_release_retires(db, db_url, mosquitto):
    put(db, *months_of([9, 7, 4], version="2/#+%"), *months_of([3] * 12, version="3"))
    estimate = ("estimate", "--once", "--db", db_url, "--broker", mosquitto.url, "--as-of")
    failcast(*estimate, "2026-04-01")
    with Subscriber(mosquitto.port, "failcast-forecast/#") as twin:
        heard = dict(twin.wait_for(2))
    assert heard["failcast-forecast/radio/2%2F%23%2B%25"]["counts"] == [9, 7, 4]

    failcast(*estimate, "2027-06-01")
    with Subscriber(mosquitto.port, "failcast-forecast/#") as twin:
        publish.single("failcast-forecast/end", "{}", qos=1, port=mosquitto.port, hostname="127.0.0.1")
        assert [topic for topic, _ in twin.wait_for(2)] == ["failcast-forecast/radio/3", "failcast-forecast/end"]


@ON_SQLITE
def test_no_name_keeps_a_forecast_from_the_twins_and_devices_with_no_version_keep_theirs(db, db_url, mosquitto):
    put(db, *months_of([1], version="a\uffff\U0001fffe"), *months_of([2], version=""))
    failcast("estimate", "--once", "--db", db_url, "--broker", mosquitto.url, "--as-of", "2026-02-01")
    with Subscriber(mosquitto.port, "failcast-forecast/#") as twin:
        heard = {topic: series["counts"] for topic, series in twin.wait_for(2)}
    assert heard == {"failcast-forecast/radio/a%EF%BF%BF%F0%9F%BF%BE": [1], "failcast-forecast/radio/": [3]}


@ON_SQLITE
def test_a_topic_that_the_broker_refuses_holds_up_no_other(db, db_url, tmp_path, monkeypatch):
    monkeypatch.setattr("ingest.mqtt.one_off.publisher.IN_FLIGHT", 1)
    put(db, *months_of([1], product="barred"), *months_of([2]))
    (tmp_path / "acl").write_text("topic failcast-forecast/radio/#\n")
    with Mosquitto(f"{Mosquitto.OPEN}acl_file {tmp_path}/acl\n") as broker:
        outcome = failcast("estimate", "--once", "--db", db_url, "--broker", broker.url, "--as-of", "2026-02-01")
        assert "refused the forecasts for the twins (1 of 2)" in outcome.err
        with Subscriber(broker.port, "failcast-forecast/radio/#") as twin:
            assert twin.wait_for(1)[0][0] == "failcast-forecast/radio/2.1"


@ON_SQLITE
def test_a_broker_that_is_down_costs_no_refit(db, db_url):
    put(db, *six_months(), received=now())
    outcome = failcast("estimate", "--once", "--db", db_url, "--broker", f"mqtt://127.0.0.1:{free_port()}")
    assert "radio 2.1" in outcome.out
    assert "broker" in outcome.err


def test_run_takes_a_report_to_an_alert_and_the_page(mosquitto, webhook, start):
    configure("sqlite:///run.db", webhook, more=QUICK)
    service = start("run", "--broker", mosquitto.url, "--port", 0).wait_for_log("the page is at")
    reports = json.dumps([{"id": one.key, "time": one.time.isoformat()} for one in six_months()])
    publish.single("failcast/radio/d1/failure", reports, qos=1, port=mosquitto.port, hostname="127.0.0.1")
    wait_for(lambda: webhook.received)
    page = re.search(r"the page is at (\S+)", service.log)[1]
    assert requests.get(webhook.received[0]["message"].split()[-1], timeout=30).ok
    assert requests.get(page.rstrip("/") + "/api/status", timeout=30).json()["series"][0]["counts"] == [30] * 6
    assert service.stop() == 0


@ON_SQLITE
def test_a_run_applies_the_retention(db, db_url, webhook):
    put(db, *six_months(), received=now() - timedelta(days=10))
    configure(db_url, webhook, more="[retention]\nreports_days = 5\n")
    failcast("estimate", "--once")
    with db.read() as connection:
        assert connection.exec_driver_sql("SELECT count(*) FROM failures").scalar() == 0


@pytest.mark.parametrize("with_channel", [True, False])
def test_looking_back_on_a_database_in_use_sends_nothing(db, db_url, webhook, with_channel):
    first = Period.MONTH.start(now().date(), -8)
    put(db, *months_of([3] * 4 + [30] * 4, Period.MONTH.label(first)), received=now())
    configure(db_url, webhook)
    failcast("estimate", "--once")
    [alert] = failcast("status", "--json").json()["alerts"]
    if not with_channel:
        Path("failcast.toml").write_text(f'db = "{db_url}"')

    back = failcast("estimate", "--once", "--as-of", Period.MONTH.start(first, 4))
    assert "this database is in use" in back.err
    assert "these figures are old" in back.out
    assert failcast("status", "--json").json()["series"][0]["counts"] == [3] * 4

    configure(db_url, webhook)
    assert "in use" not in failcast("estimate", "--once").err
    assert failcast("status", "--json").json()["alerts"] == [alert]
    assert webhook.titles == ["[FIRING] radio: target at risk"]


@ON_SQLITE
def test_a_report_reaches_the_twins_nowcast_between_refits(db, db_url, mosquitto, start):
    put(db, *six_months(), received=now())
    Path("failcast.toml").write_text("[estimator]\nrefit_minutes = 100000\n[watch]\nevery_seconds = 0.2\n")
    with Subscriber(mosquitto.port, "failcast-forecast/#") as twin:
        service = start("estimate", "--db", db_url, "--broker", mosquitto.url)
        twin.wait_for(1)
        put(db, *(failure(now(), device=f"d{n}") for n in range(70)), received=now())
        wait_for(lambda: twin.wait_for(1)[-1][1]["nowcast"][0]["quantiles"]["0.05"] >= 70)
    assert len(slots(db)) == 1
    assert service.stop() == 0
