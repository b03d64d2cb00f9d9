"""Channels that are slow or hang, and a cluster of Alertmanagers whose clocks are not ours."""

import time

from dashboards.notify.notifier import Notifier
from dashboards.notify.settings import AlertSettings
from failcast.config.settings import load_settings
from storage.results import outbox
from tests.dashboards.notify.test_notifier import PAGE, active, deliver, failing, fire, resolve
from tests.ingest.mqtt.rig import one_database
from tests.support.clock import Clock
from tests.support.commands import failcast
from tests.support.servers import Alertmanager, free_port, wait_for

SUMMARY = outbox.OutboxEntry(event="summary", alert_id=None, kind="summary", title="March", body="All is well.")


@one_database
def test_a_webhook_that_answers_after_apprises_four_seconds_is_told_once(db, webhook):
    clock, webhook.delay = Clock(), 4.3
    fire(db, clock)
    for _ in range(2):
        deliver(db, clock, notify=[webhook.apprise_url])
    assert (len(webhook.received), failing(db)) == (1, [])


@one_database
def test_one_that_never_answers_is_not_told_again_at_each_check(db, webhook):
    clock, webhook.delay, told = Clock(), 600, []
    fire(db, clock)
    for minutes in (0, 1, 15, 15, 15, 600):
        clock.advance(minutes=minutes)
        deliver(db, clock, notify=[f"{webhook.apprise_url}?rto=0.2"])
        told.append(len(webhook.received))
    assert told == [1, 1, 2, 2, 3, 3]
    assert "may have taken" in failing(db)[0].error


@one_database
def test_a_channel_that_hangs_does_not_hold_up_sigterm(db, db_url, webhook, start, tmp_path):
    with db.write() as connection:
        for channel in Notifier(AlertSettings(notify=[webhook.apprise_url]), PAGE, Clock()).channels:
            outbox.enqueue(connection, channel.name, [SUMMARY], Clock()())
    webhook.delay = 600
    (tmp_path / "failcast.toml").write_text(f'[alerts]\nnotify = ["{webhook.apprise_url}"]\n')
    estimator = start("estimate", "--db", db_url)
    wait_for(lambda: webhook.received)
    asked = time.monotonic()
    assert estimator.stop() == 0
    assert time.monotonic() - asked < 20  # the send alone would take 30 s


@one_database
def test_every_alertmanager_is_told_and_one_whose_clock_is_behind_resolves(db, monkeypatch):
    clock = Clock()
    with Alertmanager() as first, Alertmanager() as second:
        urls = [f"http://127.0.0.1:{free_port()}", first.url, second.url]
        alert = fire(db, clock)
        deliver(db, clock, alertmanager=urls)
        assert [len(active(first)), len(active(second))] == [1, 1]
        assert [channel.channel for channel in failing(db)] == ["alertmanager"]

        clock.advance(seconds=50)
        resolve(db, clock, alert)
        deliver(db, clock, alertmanager=urls)
        assert [active(first), active(second)] == [[], []]

        monkeypatch.setenv("FAILCAST_ALERTS_ALERTMANAGER", " ".join(urls))
        assert load_settings().alerts.alertmanagers == urls
        checked = failcast("check", status=1).out
        assert ("number 1: cannot connect" in checked, checked.count("takes our alerts")) == (True, 2)
