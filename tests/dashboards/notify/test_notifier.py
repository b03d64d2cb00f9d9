"""Delivery, to a real Alertmanager and to a webhook through Apprise."""

from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta

import pytest
import requests
from msgspec.structs import replace

from dashboards.errors import DashboardSettingError
from dashboards.notify.alertmanager import post_alerts
from dashboards.notify.notifier import Notifier
from dashboards.notify.settings import AlertSettings
from storage.domain.alerts import AlertContent, AlertKey
from storage.results import outbox as notifications
from storage.results.alerts import describe_alert, fire_alert, firing_alerts, resolve_alert
from storage.results.outbox import failing_channels
from tests.support.clock import Clock
from tests.support.servers import Alertmanager, free_port, wait_for

PAGE = "http://monitor.example"


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
def alertmanager():
    with Alertmanager() as server:
        yield server


def deliver(db, clock, **settings):
    """Each call is a new estimator, as after a restart."""
    Notifier(AlertSettings(**settings), PAGE, clock).deliver(db)


def fire(db, clock, summary="about 12.1 failures", version="2.1"):
    with db.write() as connection:
        fire_alert(connection, AlertKey("radio", version, "target"), summary, clock(), run_id=None)
        return firing_alerts(connection)[-1]


def resolve(db, clock, alert):
    with db.write() as connection:
        resolve_alert(connection, alert, clock())


def failing(db):
    with db.read() as connection:
        return failing_channels(connection)


def active(alertmanager):
    return requests.get(f"{alertmanager.url}/api/v2/alerts", timeout=30).json()


def test_one_notification_on_firing_and_one_on_resolving(db, clock, webhook):
    alert = fire(db, clock, version='6" & <b>')
    for _ in range(2):
        deliver(db, clock, notify=[webhook.apprise_url])
    resolve(db, clock, alert)
    for _ in range(2):
        deliver(db, clock, notify=[webhook.apprise_url])

    assert webhook.titles == ['[FIRING] radio 6" & <b>: target at risk', '[RESOLVED] radio 6" & <b>: target at risk']
    link = "http://monitor.example/release?product=radio&version=6%22+%26+%3Cb%3E"
    evidence = link.replace("release", "failures")
    assert webhook.received[0]["message"] == f"about 12.1 failures\nEvidence: {evidence}\nForecast: {link}"


def test_estimators_that_deliver_together_send_each_message_once(db, clock, webhook):
    for number in range(8):
        fire(db, clock, version=str(number))
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(lambda _: deliver(db, clock, notify=[webhook.apprise_url]), range(3)))
    assert sorted(webhook.titles) == [f"[FIRING] radio {number}: target at risk" for number in range(8)]


def test_failed_sends_are_visible_and_retried_in_order(db, clock, webhook, caplog):
    url = f"json://user:hunter2@{webhook.address}/secret-path"
    webhook.status = 503
    alert = fire(db, clock)
    deliver(db, clock, notify=[url])
    resolve(db, clock, alert)
    fire(db, clock)
    deliver(db, clock, notify=[url])

    (channel,) = failing(db)
    assert (channel.waiting, channel.error) == (3, "the service answered 503")
    assert "503" in caplog.text
    assert not any(secret in caplog.text + repr(channel) for secret in ("hunter2", "secret-path"))

    webhook.status = 200
    deliver(db, clock, notify=[url])
    assert [title.split()[0] for title in webhook.titles] == ["[FIRING]", "[RESOLVED]", "[FIRING]"]
    assert failing(db) == []


def test_a_dead_channel_holds_up_no_other_and_is_forgotten_once_removed(db, clock, webhook):
    fire(db, clock)
    deliver(db, clock, notify=[f"json://127.0.0.1:{free_port()}", webhook.apprise_url])
    assert len(webhook.received) == 1
    assert [channel.error for channel in failing(db)] == ["cannot connect to the service"]

    clock.advance(days=2)
    deliver(db, clock, notify=[webhook.apprise_url])
    assert (len(webhook.received), failing(db)) == (1, [])


def test_a_message_whose_sender_died_is_sent_by_another(db, clock, webhook, monkeypatch):
    fire(db, clock)
    with monkeypatch.context() as patch:
        patch.setattr("dashboards.notify.channels.Channel.send", lambda *_: 1 / 0)
        with pytest.raises(ZeroDivisionError):
            deliver(db, clock, notify=[webhook.apprise_url])
    deliver(db, clock, notify=[webhook.apprise_url])
    assert webhook.received == []

    clock.advance(minutes=6)
    deliver(db, clock, notify=[webhook.apprise_url])
    assert len(webhook.received) == 1


def test_a_wrong_url_is_named_by_its_place_and_not_quoted(clock):
    with pytest.raises(DashboardSettingError, match=r"alerts.notify\[2\]") as error:
        Notifier(AlertSettings(notify=["json://127.0.0.1/a", "nonsense://hunter2"]), PAGE, clock)
    assert "hunter2" not in str(error.value)


def test_alertmanager_still_shows_an_alert_sent_six_minutes_ago_and_gets_it_again_after_a_restart(db, alertmanager):
    clock = Clock()
    clock.advance(minutes=-6)
    fire(db, clock)
    deliver(db, clock, alertmanager=alertmanager.url)
    (shown,) = active(alertmanager)
    assert datetime.fromisoformat(shown["endsAt"]) > clock() + timedelta(days=2)
    assert shown["labels"] == {"alertname": "FailcastTarget", "rule": "target", "product": "radio", "version": "2.1"}

    alertmanager.stop()
    deliver(db, clock, alertmanager=alertmanager.url)
    assert [channel.error for channel in failing(db)] == ["cannot connect to Alertmanager"]
    alertmanager.start()
    assert active(alertmanager) == []
    deliver(db, clock, alertmanager=alertmanager.url)
    assert (len(active(alertmanager)), failing(db)) == (1, [])


def test_a_forecast_that_moves_is_the_same_alert_and_alertmanager_notifies_once_each_way(db, clock, webhook):
    config = (
        "route: {receiver: hook, group_wait: 0s, group_interval: 1s}\n"
        f"receivers: [{{name: hook, webhook_configs: [{{url: 'http://{webhook.address}/'}}]}}]\n"
    )
    with Alertmanager(config) as alertmanager:
        alert = fire(db, clock)
        deliver(db, clock, alertmanager=alertmanager.url)
        (before,) = active(alertmanager)
        wait_for(lambda: webhook.received)

        with db.write() as connection:
            describe_alert(connection, alert.id, AlertContent(summary="about 12.4 failures"), alert.since)
        deliver(db, clock, alertmanager=alertmanager.url)
        (after,) = active(alertmanager)
        assert (after["fingerprint"], after["annotations"]["summary"]) == (before["fingerprint"], "about 12.4 failures")

        resolve(db, clock, alert)
        deliver(db, clock, alertmanager=alertmanager.url)
        wait_for(lambda: len(webhook.received) > 1)
        assert [body["status"] for body in webhook.received] == ["firing", "resolved"]


def test_an_alert_that_resolves_at_once_on_a_slower_clock_never_ends_before_it_starts(db, clock, alertmanager):
    alert = fire(db, clock)
    deliver(db, clock, alertmanager=alertmanager.url)
    clock.advance(milliseconds=-300)
    resolve(db, clock, alert)
    deliver(db, Clock(), alertmanager=alertmanager.url)
    assert (active(alertmanager), failing(db)) == ([], [])

    backwards = replace(alert, resolved=alert.since - timedelta(seconds=1))
    error = post_alerts(alertmanager.url, [backwards], PAGE, clock())
    assert "400" in error
    assert "start time must be before end time" in error


def test_an_old_resolution_does_not_end_a_new_alert(db, clock, alertmanager):
    alert = fire(db, clock)
    deliver(db, clock, alertmanager=alertmanager.url)
    resolve(db, clock, alert)
    fire(db, clock, "again")
    deliver(db, clock, alertmanager=alertmanager.url)
    assert [shown["annotations"]["summary"] for shown in active(alertmanager)] == ["again"]
    with db.read() as connection:
        assert notifications.waiting_notifications(connection, "alertmanager", clock()) == []


def test_the_test_notification_reaches_every_channel(clock, alertmanager, webhook):
    notifier = Notifier(AlertSettings(alertmanager=alertmanager.url, notify=[webhook.apprise_url]), PAGE, clock)
    assert list(notifier.send_test().values()) == [None, None]
    assert webhook.titles == ["[TEST] failcast"]
    assert [shown["labels"]["alertname"] for shown in active(alertmanager)] == ["FailcastTest"]


@pytest.mark.parametrize("separator", [",", ", ", " "])
def test_one_entry_may_list_several_urls(db, clock, webhook, separator):
    fire(db, clock)
    deliver(db, clock, notify=[separator.join([webhook.apprise_url, f"{webhook.apprise_url}/other"])])
    assert len(webhook.received) == 2


def test_a_password_that_http_cannot_carry_is_a_failed_send(clock):
    error = post_alerts(f"http://user:пароль@127.0.0.1:{free_port()}", [], PAGE, clock())
    assert "not Latin-1" in error


def test_more_alerts_than_a_statement_has_parameters_are_recorded(db, clock):
    alert = fire(db, clock)
    deliver(db, clock, alertmanager=f"http://127.0.0.1:{free_port()}")
    with db.write() as connection:
        notifications.record_repeat(connection, "alertmanager", [alert] * 70_000, clock(), None)
    assert failing(db) == []
