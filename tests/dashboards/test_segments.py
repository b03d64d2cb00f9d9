"""A segment on the page, in Grafana and in Alertmanager. Its value has the characters that its text must escape."""

import pytest
import requests
from msgspec.structs import replace

from dashboards.grafana.content import dashboards
from dashboards.grafana.push import push
from dashboards.grafana.settings import GrafanaSettings
from estimator.settings import Target
from storage.db.database import Database
from storage.results.mutes import add_mute
from tests.dashboards.notify.test_notifier import active, deliver
from tests.dashboards.page.responses import client, follow, words
from tests.estimator.jobs.conftest import Estimator
from tests.support.clock import Clock
from tests.support.grafana import TOKEN, Grafana, Viewer
from tests.support.reports import at, failure, put
from tests.support.servers import Alertmanager
from tests.support.service import daily

SEGMENT = "sold to=A%2C <b>, severity=critical"
NAME = f"radio ({SEGMENT})"


@pytest.fixture(scope="module")
def estimator(postgresql):
    """Two of one customer's three failures in July are critical, which misses its target. The other has none."""
    with Database(postgresql.new_database(migrated=True)) as db:
        owners = {"a1": "A, <b>", "a2": "A, <b>", "b1": "B"}
        put(db, *(beat for one in owners for beat in daily("2026-05-01", 81, {"sold to": owners[one]}, device=one)))
        failures = [failure(f"2026-07-1{day}", device="a1") for day in range(3)]
        put(db, failures[0], *(replace(one, severity="critical") for one in failures[1:]))
        estimator = Estimator(db)
        estimator.clock.now = at("2026-07-20T12:00")
        segments = {"attributes": {"sold to": "*"}, "severity": "critical"}
        estimator.targets = [Target(product="radio", **segments, max_failures=1, labels={"team": "radio"})]
        estimator.run()
        yield estimator


def test_the_page_leads_from_the_first_screen_to_the_segment_and_to_the_failures_that_it_counts(estimator):
    visitor = client(estimator.db, estimator.clock)
    overview = visitor.get("/")
    assert f"{NAME} needs attention" in words(overview)
    assert "<b>," not in overview.text
    page = visitor.get("/release", query_string={"product": "radio", "segment": SEGMENT})
    assert "So far in 2026-07 2 failures" in words(page)
    assert "Meets its target" in words(page)
    evidence = words(follow(visitor, page, "See the failures"))
    assert [f"2026-07-1{day} 00:00" in evidence for day in range(3)] == [False, True, True]
    assert "with 2 so far" in evidence
    assert "missed its target" not in words(visitor.get("/release?product=radio"))


def test_grafana_can_be_narrowed_to_a_segment(estimator):
    fleet, release, history, devices, _ = dashboards()
    choice = {"product": "radio", "version": f"All versions ({SEGMENT})"}
    with Grafana() as grafana:
        push(estimator.db, GrafanaSettings(url=grafana.url, token=TOKEN))
        with grafana.connect() as reader:
            assert [row["Release"] for row in Viewer(reader, fleet).panel("Alerts firing")] == [NAME]
            assert Viewer(reader, release, **choice).stat("So far") == 2
            assert Viewer(reader, release, **choice).panel("Failures by day") == []
            assert len(Viewer(reader, history, **choice).panel("Alerts")) == 1
            assert [row["Device"] for row in Viewer(reader, devices, **choice).panel("Devices, page $page")] == [
                "a1",
                "a2",
            ]
            assert len(Viewer(reader, devices).panel("Devices, page $page")) == 3


def test_alertmanager_gets_the_segment_and_the_labels_and_a_mute_of_its_value_silences_it(estimator):
    clock = Clock()
    with Alertmanager() as server:
        deliver(estimator.db, clock, alertmanager=server.url)
        [alert] = active(server)
        own = {"alertname": "FailcastTarget", "rule": "target", "product": "radio", "segment": SEGMENT}
        assert alert["labels"] == own | {"sold_to": "A, <b>", "severity": "critical", "team": "radio"}
        with estimator.db.write() as connection:
            add_mute(connection, "radio", None, None, clock(), at("2099-01-01"), "known", attribute="sold to=A%2C <b>")
        for _ in range(2):
            deliver(estimator.db, clock, alertmanager=server.url)
        assert [alert["status"]["state"] for alert in active(server)] == ["suppressed"]
        assert len(requests.get(f"{server.url}/api/v2/silences", timeout=30).json()) == 1
