"""Retries back off and end, a refusal is shown and not repeated, and a long message fits its service."""

from datetime import timedelta

import apprise
import pytest

from dashboards.notify.channels import Channel
from dashboards.notify.retries import Cause, pause_after
from storage.results.outbox import OutboxEntry
from tests.dashboards.notify.test_notifier import deliver, failing, fire, resolve
from tests.ingest.mqtt.rig import one_database
from tests.support.clock import Clock


@pytest.fixture(autouse=True)
def no_throttling(monkeypatch):
    monkeypatch.setattr(apprise.NotifyBase, "throttle", lambda *_, **__: None)


def check(times, db, clock, url, minutes=1):
    for _ in range(times):
        deliver(db, clock, notify=[url])
        clock.advance(minutes=minutes)


@one_database
@pytest.mark.parametrize(("status", "copies"), [(403, 1), (503, 3)])
def test_a_recipient_that_is_refused_costs_the_other_few_copies_and_no_resolution(db, webhook, status, copies):
    clock, url = Clock(), f"ntfy://{webhook.address}/staff/revoked?mode=private"
    webhook.status = lambda body: status if body["topic"] == "revoked" else 200
    alert = fire(db, clock)
    check(5, db, clock, url, minutes=60)
    resolve(db, clock, alert)
    check(5, db, clock, url)
    assert [title.split()[0] for title in webhook.titles] == ["[FIRING]"] * copies + ["[RESOLVED]"] * copies
    (channel,) = failing(db)
    assert channel.waiting == 2
    assert f"answered {status}, after it had taken some recipients" in channel.error


def test_a_refusal_is_not_repeated_and_shows_while_its_alert_fires(db, webhook):
    clock, webhook.status = Clock(), 401
    refused = fire(db, clock)
    check(3, db, clock, webhook.apprise_url, minutes=600)
    assert webhook.requests == 1

    webhook.status = 200
    fire(db, clock, version="2.2")
    check(1, db, clock, webhook.apprise_url)
    assert [channel.error for channel in failing(db)] == ["the service answered 401; it will not be tried again"]
    resolve(db, clock, refused)
    check(1, db, clock, webhook.apprise_url)
    assert (len(webhook.received), failing(db)) == (2, [])


@one_database
@pytest.mark.parametrize("status", [429, 503])
def test_retries_back_off_and_hold_up_no_new_alert(db, webhook, status):
    clock, webhook.status = Clock(), status
    for version in "123":
        fire(db, clock, version=version)
    check(10, db, clock, webhook.apprise_url)
    assert webhook.requests == 3 * 5  # in minutes 0, 1, 2, 4 and 8

    webhook.status = 200
    fire(db, clock, version="4")
    check(1, db, clock, webhook.apprise_url, minutes=6)
    assert len(webhook.received) == 1
    check(1, db, clock, webhook.apprise_url)
    assert (len(webhook.received), failing(db)) == (4, [])


def test_retries_end_after_two_days():
    pauses = [pause_after(tries, Cause.UNAVAILABLE) for tries in range(1, 100)]
    taken = pauses[: pauses.index(None)]
    assert (taken == sorted(taken), set(pauses[len(taken) :])) == (True, {None})
    assert timedelta(hours=47) < sum(taken, timedelta()) < timedelta(hours=49)


@one_database
def test_a_message_that_failed_while_the_clock_was_ahead_is_sent_once_it_is_right(db, webhook):
    clock, webhook.status = Clock(), 503
    clock.advance(days=70)
    fire(db, clock)
    check(1, db, clock, webhook.apprise_url)
    webhook.status = 200
    check(1, db, Clock(), webhook.apprise_url)
    assert len(webhook.received) == 1


@one_database
def test_a_service_that_trickles_its_answer_counts_as_unanswered(db, webhook, monkeypatch):
    monkeypatch.setattr("dashboards.notify.waiting.LONGEST_SECONDS", 0)
    clock, webhook.delay = Clock(), 600
    fire(db, clock)
    check(3, db, clock, webhook.apprise_url, minutes=60)
    assert "may have taken the message; it will not be tried again" in failing(db)[0].error


@pytest.mark.parametrize(("lines", "is_whole"), [(100, True), (1000, False)])
def test_a_long_summary_is_split_and_a_very_long_one_cut(webhook, monkeypatch, lines, is_whole):
    channel, body = Channel(webhook.apprise_url, 1), "\n".join(f"radio {n:04}: 12, steady" for n in range(lines))
    monkeypatch.setattr(type(channel.service), "body_maxlen", 1024)  # Pushover's
    webhook.status = lambda sent: 400 if len(sent["message"]) > 1024 else 200
    assert channel.send(OutboxEntry(event="summary", alert_id=None, kind="summary", title="March", body=body)) is None
    assert len(webhook.received) <= 6
    assert ("\n".join(sent["message"] for sent in webhook.received) == body) == is_whole
