"""The page shows the nowcast, and no figure that contradicts the count so far."""

import re
from datetime import timedelta

import pytest

import failcast
from tests.dashboards.page.monitor import estimate
from tests.dashboards.page.responses import charts, client, metrics, words
from tests.support.clock import Clock
from tests.support.reports import at, failure, heartbeat, put

RELEASE = "/release?product=radio&version=2.1"


def report_days(db, first, failures):
    """So many failures on each day from `first`, and five devices' heartbeats. They arrive on their day."""
    for n, count in enumerate(failures):
        noon = at(f"{first}T12:00") + timedelta(days=n)
        reports = [failure(noon, device=f"d{k % 5}") for k in range(count)]
        put(db, *reports, *(heartbeat(noon, device=f"d{k}") for k in range(5)), received=noon)


def test_every_figure_allows_for_the_days_so_far(sqlite):
    report_days(sqlite, "2026-05-01", [1] * 61 + [3] * 27)
    clock = Clock("2026-07-27T23:00")
    estimate(sqlite, clock, max_failures=85)
    visitor = client(sqlite, clock)
    series = visitor.get("/api/status?version=2.1").json["series"][0]
    step = series["nowcast"][0]
    mean, low, high = round(step["mean"]), step["quantiles"]["0.05"], step["quantiles"]["0.95"]
    assert series["forecast"][0]["mean"] < 81 <= low

    release = visitor.get(RELEASE)
    assert f"81 failures on day 27 of 31 Forecast for 2026-07 {mean} failures 90 % range {low}–{high}" in words(release)
    assert re.search(r"Risk in 2026-08 >?\d+ %", words(release))
    assert re.search(f"30 81 {mean} {low}–{high} ≤ 85 .* % in 2026-08", words(visitor.get("/")))
    report = visitor.get("/report?product=radio&version=2.1")
    assert re.search(
        f"Expect about {mean} failures in 2026-07.* {low} to {high}.* The chance for 2026-08", words(report)
    )
    for response in (release, report):
        drawn = charts(response)
        running, months = drawn["Failures in 2026-07, added up day by day"], drawn["Failures per month"]
        assert running["So far"] == list(range(3, 82, 3))
        assert (running["labels"][-1], running["Target"][-1]) == ("31 Jul", 85)
        assert running["90 % range"][-1] == months["90 % range"][2] == [low, high]
        assert f"2026-07 {mean} {low}–{high}" in words(response)

    report_days(sqlite, "2026-07-28", [3] * 6)
    clock.advance(days=6)
    estimate(sqlite, clock, max_failures=85)
    assert "Track record, mid-month 2 of 2" in words(visitor.get("/"))
    assert "During the month 1 1 0 0" in words(visitor.get(RELEASE))
    assert metrics(visitor)["failcast_nowcast_outcomes", "inside"] == 2
    assert "Risk in 2026-09" not in words(visitor.get(RELEASE))


def test_reports_that_have_stopped_are_not_shown_as_a_quiet_month(sqlite):
    report_days(sqlite, "2026-05-01", [3] * 66)
    clock = Clock("2026-07-21T12:00")
    estimate(sqlite, clock)
    visitor = client(sqlite, clock)
    missing = re.search(r"15 failures and about (\d+) not yet reported", words(visitor.get(RELEASE)))[1]
    assert 30 < int(missing) < 60
    assert f"15 +{missing}?" in words(visitor.get("/"))


def test_a_files_first_month_has_a_chart_and_the_names_of_its_months(tmp_path):
    (path := tmp_path / "days.csv").write_text("date,failures\n" + "".join(f"2025-12-{d:02},4\n" for d in range(1, 15)))
    with pytest.warns(UserWarning, match="Not fitted"):
        [series] = failcast.read(path)
    result = failcast.forecast(series)
    for document in (result.to_html(), result._repr_html_()):
        assert "Failures in 2025-12, added up day by day" in document
    assert re.findall(r'<th class="text">(20.*?)<', result.to_html())[:3] == ["2025-12", "2026-01", "2026-02"]
