"""From an alert to the failures behind it, their cause, and what was done about it."""

import csv
import io
import re
from datetime import date, timedelta

import pytest
from msgspec.structs import replace

from storage.domain.alerts import RULES
from storage.domain.findings import Factor, Finding
from storage.results.findings import save_findings
from storage.results.mutes import add_mute
from tests.dashboards.page.monitor import estimate
from tests.dashboards.page.responses import charts, client, follow, words
from tests.support.browser import MARKUP
from tests.support.commands import failcast
from tests.support.forecasts import NOW, RISING, fire, release, store_forecasts
from tests.support.reports import failure, put

HOUR = timedelta(hours=1)
FINDING = Finding(
    attribute="board",
    value="rev=B",
    also=Factor("kind", "brownout"),
    label="brownout on board rev=B",
    since=date(2026, 7, 14),
    failures=9,
    expected=0.4,
    ratio=22.5,
    share=0.82,
    fleet_share=0.2,
    p_value=0.001,
    summary="Most are brownouts.",
)


def store_failures(db):
    """One an hour for 120 hours. The odd ones are brownouts of a device with another board."""
    reports = [
        replace(
            failure(NOW - n * HOUR, device=f"d{n % 2}", kind="brownout" if n % 2 else "=1+1"),
            attributes={"board": "rev=B" if n % 2 else "rev-A"},
        )
        for n in range(120)
    ]
    put(db, *reports, failure(NOW - HOUR, product="meter", restored=NOW + 2 * HOUR), received=NOW)


def listed(response):
    return int(re.search(r"(\d+) failures?, the latest first", words(response))[1])


@pytest.mark.parametrize("rule", RULES)
def test_every_alert_links_to_a_page_that_opens(sqlite, clock, rule):
    version = None if rule == "silence" else "2.1"
    store_forecasts(sqlite, [release("radio", version, RISING)])
    fire(sqlite, "radio", version, rule)
    visitor = client(sqlite, clock)
    for path in ("/", "/alerts", f"/release?product=radio&version={version or ''}"):
        evidence = follow(visitor, visitor.get(path), "See the ")
        assert (evidence.status_code, evidence.request.args["product"]) == (200, "radio")


def test_an_alert_leads_to_its_finding_and_that_to_its_failures(db, clock):
    store_failures(db)
    store_forecasts(db, [release("radio", "2.1", RISING)])
    fire(db, "radio", "2.1", summary=f"It is off target. {FINDING.summary}")
    with db.write() as connection:
        save_findings(connection, "radio", "2.1", [FINDING])
    visitor = client(db, clock)
    evidence = follow(visitor, visitor.get("/"), "See the failures")
    assert listed(evidence) == 120
    assert "It is off target. fired" in words(evidence)
    for response in (evidence, visitor.get("/release?product=radio&version=2.1"), visitor.get("/report")):
        assert "brownout on board rev=B 82 % 20 % 9 0.4 22 × 2026-07-14" in words(response)
    assert listed(follow(visitor, evidence, FINDING.label)) == 5  # at 00:30, 02:30, … 08:30
    assert visitor.get("/api/status").json["series"][0]["findings"][0]["share"] == 0.82


def test_failures_are_filtered_paged_and_downloaded(db, clock):
    store_failures(db)
    visitor = client(db, clock)
    assert listed(visitor.get("/failures")) == 121
    assert "2026-07-14 08:30:00 d1 meter 2.1 – 3 hours" in words(visitor.get("/failures?product=meter"))
    assert listed(visitor.get("/failures?product=&device=d0&kind=&attribute=&since=2026-07-13&until=2026-07-14")) == 12
    first = visitor.get("/failures?product=radio&attribute=board%3Drev-A")
    second = follow(visitor, first, "Next")
    assert "51–60 of 60" in words(second)
    download = follow(visitor, second, "Download CSV")
    rows = list(csv.DictReader(io.StringIO(download.data.decode("utf-8-sig"))))
    download.close()
    assert (len(rows), rows[0]["time"], rows[0]["kind"]) == (60, "2026-07-14T09:30:00Z", "'=1+1")
    assert "There is no device" in words(visitor.get("/failures?device=%00"))


@pytest.mark.parametrize(
    ("query", "named"),
    [("since=yesterday", "since"), ("until=0001-01-01", "until"), ("attribute=site", "NAME=VALUE")],
)
def test_a_filter_that_makes_no_sense_is_refused(sqlite, clock, query, named):
    assert named in words(client(sqlite, clock).get(f"/failures?{query}"), 400)


def test_a_muted_alert_stays_visible_and_says_until_when(sqlite, clock):
    store_forecasts(sqlite, [release("radio", "2.1", RISING)])
    fire(sqlite, "radio", "2.1")
    with sqlite.write() as connection:
        add_mute(connection, "radio", None, None, NOW, NOW + HOUR, "<b>fix</b> ships")
    visitor, paths = client(sqlite, clock), ("/", "/alerts", "/release?product=radio&version=2.1")
    for path in paths:
        assert re.search("breaks the target rule.* Muted until 2026-07-14 10:30: <b>fix</b>", words(visitor.get(path)))
    assert "radio all versions all <b>fix</b> ships" in words(visitor.get("/alerts"))
    clock.advance(hours=1)
    assert not any("Mute" in words(visitor.get(path)) for path in paths)


def test_an_exclusion_shows_wherever_it_changes_a_figure_until_it_is_undone(sqlite, clock):
    store_failures(sqlite)
    asked = ("--product=radio", "--device=d1", "--reason", MARKUP, "--json", "--db", sqlite.url)
    exclusion = failcast("exclude", *asked).json()["id"]
    estimate(sqlite, clock)
    visitor = client(sqlite, clock)
    release, device = "/release?product=radio&version=2.1", "/device?product=radio&device=d1"
    for path in (release, device, "/report?product=radio"):
        assert f"Excluded: device d1, at all times: {MARKUP}" in words(visitor.get(path))
        assert any("Excluded" in chart for chart in charts(visitor.get(path)).values())
    assert re.search(r"So far in 2026-07 60 failures .* =1\+1 60 100 % .* 1 device 60 ", words(visitor.get(release)))
    assert re.search("Failures 60 .* 2.1 2026-07-09 2026-07-14 – 60 ", words(visitor.get(device)))
    assert visitor.get("/failures?product=radio").text.count('<tr class="excluded">') == 25
    assert "Excluded" not in words(visitor.get("/device?product=radio&device=d0"))

    failcast("exclude", "--undo", exclusion, "--db", sqlite.url)
    estimate(sqlite, clock)
    assert "So far in 2026-07 120 failures" in words(visitor.get(release))
    assert not any("Excluded" in visitor.get(path).text for path in (release, device, "/failures"))
