"""Muted alerts, on a webhook and on a real Alertmanager."""

from datetime import timedelta

import pytest
import requests

from dashboards.grafana.rules import rules
from dashboards.grafana.settings import GrafanaSettings
from storage.db.database import Database
from storage.results.alerts import firing_alerts, name_devices
from storage.results.mutes import add_mute, end_mute
from tests.dashboards.notify.test_notifier import active, deliver, failing, fire, resolve
from tests.support.clock import Clock
from tests.support.servers import Alertmanager


@pytest.fixture
def clock():
    return Clock()


def mute(db, clock, version=None, rule=None, hours=2, **only):
    clock.advance(milliseconds=5)
    with db.write() as connection:
        until = clock() + timedelta(hours=hours)
        return add_mute(connection, "radio", version, rule, clock(), until, "fix <ships>", **only)


def name(db, clock, alert, *devices):
    with db.write() as connection:
        name_devices(connection, alert.id, devices, clock())


def muted_hours(db, clock):
    with db.read() as connection:
        ends = [alert.muted_until(clock()) for alert in firing_alerts(connection)]
    return [end and round((end - clock()) / timedelta(hours=1)) for end in ends]


def undo(db, clock, muted):
    with db.write() as connection:
        end_mute(connection, muted.id, clock())


def news(db, clock, webhook):
    """What two passes bring."""
    before = len(webhook.titles)
    for _ in range(2):
        deliver(db, clock, notify=[webhook.apprise_url])
    return [title.partition(":")[0] for title in webhook.titles[before:]]


def test_a_muted_alert_is_sent_when_the_last_of_its_mutes_ends_unless_it_has_resolved(db, clock, webhook):
    for version, rule, hours in (("1", None, 2), ("1", "target", 4), ("2", None, 2), ("3", "surge", 2)):
        mute(db, clock, version, rule, hours)
    _, brief, _ = (fire(db, clock, version=version) for version in "123")
    assert news(db, clock, webhook) == ["[FIRING] radio 3"]
    resolve(db, clock, brief)
    clock.advance(hours=3)
    assert news(db, clock, webhook) == []
    clock.advance(hours=1)
    assert news(db, clock, webhook) == ["[FIRING] radio 1"]


def test_an_alert_that_was_announced_comes_again_after_each_mute_and_its_end_waits_too(db, clock, webhook):
    alert = fire(db, clock)
    assert news(db, clock, webhook) == ["[FIRING] radio 2.1"]
    for _ in range(2):
        muted = mute(db, clock)
        assert news(db, clock, webhook) == []
        undo(db, clock, muted)
        assert news(db, clock, webhook) == ["[FIRING] radio 2.1"]
    assert "Its mute has ended." in webhook.received[-1]["message"]
    mute(db, clock)
    resolve(db, clock, alert)
    assert news(db, clock, webhook) == []
    clock.advance(hours=2)
    assert news(db, clock, webhook) == ["[RESOLVED] radio 2.1"]


def test_an_alert_is_muted_while_all_of_its_devices_are(db, clock):
    name(db, clock, fire(db, clock, version="1"), "a", "b")
    fire(db, clock, version="2")
    mute(db, clock, device="a", hours=5)
    mute(db, clock, device="b", rule="surge")
    assert muted_hours(db, clock) == [None, None]
    mute(db, clock, device="b", hours=3)
    assert muted_hours(db, clock) == [3, None]
    mute(db, clock, device="b", hours=9)
    assert muted_hours(db, clock) == [5, None]


def test_a_device_that_joins_a_muted_alert_is_news_and_muting_one_of_two_is_not(db, clock, webhook):
    alert = fire(db, clock)
    name(db, clock, alert, "a")
    assert news(db, clock, webhook) == ["[FIRING] radio 2.1"]
    mute(db, clock, device="a")
    clock.advance(minutes=5)
    assert news(db, clock, webhook) == []
    name(db, clock, alert, "a", "b")
    assert news(db, clock, webhook) == ["[FIRING] radio 2.1"]
    clock.advance(minutes=5)
    name(db, clock, alert, "a", "b", "c")
    with db.read() as connection:
        assert firing_alerts(connection)[0].device_names == ["a", "b", "c"]
    mute(db, clock, device="b")
    assert news(db, clock, webhook) == []


def test_a_message_that_was_being_retried_is_held_back_and_then_sent_once(db, clock, webhook):
    webhook.status = 503
    fire(db, clock)
    news(db, clock, webhook)
    webhook.status = 200
    mute(db, clock)
    assert news(db, clock, webhook) == []
    clock.advance(hours=2)
    assert news(db, clock, webhook) == ["[FIRING] radio 2.1"]


def test_alertmanager_has_what_it_knows_silenced_and_hears_of_the_rest_when_the_mute_ends(db, clock, caplog):
    def states():
        for _ in range(2):
            deliver(db, clock, alertmanager=server.url)
        return {shown["labels"].get("version"): shown["status"]["state"] for shown in active(server)}

    def silences():
        listed = requests.get(f"{server.url}/api/v2/silences", timeout=30).json()
        return [silence["comment"] for silence in listed if silence["status"]["state"] == "active"]

    with Alertmanager() as server:
        fire(db, clock, version=None)
        fire(db, clock, version='6".*')
        assert states() == {None: "active", '6".*': "active"}
        first = mute(db, clock, '6".*')
        assert states() == {None: "active", '6".*': "suppressed"}
        second = mute(db, clock, hours=4)
        fire(db, clock, version="new")
        assert states() == {None: "suppressed", '6".*': "suppressed"}
        assert silences() == ["fix <ships>"] * 2
        undo(db, clock, second)
        assert states() == {None: "active", '6".*': "suppressed", "new": "active"}
        undo(db, clock, first)
        assert (set(states().values()), silences(), failing(db)) == ({"active"}, [], [])
    assert "could not" not in caplog.text


def test_grafanas_forwarded_rules_pass_over_a_muted_alert(postgresql):
    def forwarded():
        (rule,) = (rule for rule in rules(GrafanaSettings()) if rule["labels"]["rule"] == "target")
        with db.read() as connection:
            return [row.version for row in connection.exec_driver_sql(rule["data"][0]["model"]["rawSql"])]

    clock = Clock()
    clock.advance(minutes=-1)  # the view goes by the database's own
    with Database(postgresql.new_database(migrated=True)) as db:
        fire(db, clock, version="1")
        muted = mute(db, clock, "1")
        assert forwarded() == []
        undo(db, clock, muted)
        assert forwarded() == ["1"]
        name(db, clock, fire(db, clock, version="2"), "a")
        mute(db, clock, device="a")
        assert (forwarded(), muted_hours(db, clock)) == (["1"], [None, 2])
