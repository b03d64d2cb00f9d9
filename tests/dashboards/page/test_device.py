import re
from datetime import timedelta

import pytest
from msgspec.structs import replace

from tests.dashboards.page.responses import charts, client, follow, words
from tests.support.forecasts import NOW
from tests.support.reports import failure, heartbeat, put, total

DAY = timedelta(days=1)
D1 = "/device?product=radio&device=d1"


def test_a_device_shows_its_versions_outages_and_failures_over_time(db, clock):
    """10 days on 2.1, 20 on 2.2, 3 of silence, and back on 2.1 for 10."""
    first, versions = NOW - 42 * DAY, ["2.1"] * 10 + ["2.2"] * 20 + [None] * 3 + ["2.1"] * 10
    crashes = [first + 12 * DAY - timedelta(hours=hours) for hours in (3, 6)]
    put(
        db,
        *(heartbeat(first + n * DAY, version=version) for n, version in enumerate(versions) if version),
        *(failure(time, version="2.2", kind="watchdog", restored=time + timedelta(hours=2)) for time in crashes),
        failure(NOW - 2 * DAY, device="other"),
        received=NOW,
    )
    visitor = client(db, clock)
    page = follow(visitor, visitor.get("/devices"), "d1")
    shown = words(page)
    assert "2.1 2026-07-05 2026-07-14 10 0 2.2 2026-06-12 2026-07-01 20 2 2.1 2026-06-02 2026-06-11 10 0" in shown
    assert "2026-06-14 06:30:00 radio 2.2 watchdog 2 hours" in shown
    assert re.search("Failures 2 .* MTTR 2 hours", shown)
    chart = charts(page)["Failures per day, by version"]
    assert (chart["labels"][12], chart["2.2"][12], sum(filter(None, chart["2.1"]))) == ("14 Jun", 2, 0)
    assert [day for day, gap in enumerate(chart["Not heard from"]) if gap] == [30, 31, 32]


def test_monthly_totals_are_shown_by_the_month_and_add_up_to_the_twins_count(db, clock):
    put(db, total("2026-05", 4), total("2026-07", 3), failure("2026-07-02"), received=NOW)
    page = client(db, clock).get(D1)
    assert charts(page)["Failures per month, by version"] == {
        "labels": ["2026-05", "2026-06", "2026-07"],
        "2.1": [4, None, 3],
    }
    assert re.search("Failures 7 .* 2.1 2026-05-01 2026-07-02 – 7", words(page))


def test_devices_are_found_by_their_attributes(db, clock):
    sites = {"d1": "north", "d2": "south", "d3": "north"}
    put(
        db,
        replace(heartbeat(NOW - 5 * DAY), attributes={"site": "depot"}),
        *(replace(heartbeat(NOW, device=name), attributes={"site": site}) for name, site in sites.items()),
        replace(heartbeat(NOW, device="a=b"), attributes={"version": "2"}),
        received=NOW,
    )
    visitor = client(db, clock)

    def found(response):
        return sorted(re.findall(r'class="text name"><a href="device\?[^>]*>([^<]*)', response.text))

    assert "site north since 2026-07-14; before that depot" in words(visitor.get(D1))
    north = follow(visitor, visitor.get(D1), "north")
    assert found(north) == found(visitor.get("/devices?q=site+%3D+north")) == ["d1", "d3"]
    assert "Up 2" in words(north)
    assert found(follow(visitor, north, "south")) == ["d2"]
    assert len(found(follow(visitor, north, "north"))) == 4
    assert found(visitor.get("/devices?q=a%3Db")) == ["a=b"]
    assert "last “version” of a=b: the names device, kind, version are reserved" in words(visitor.get("/devices"))
    assert "Dropped attributes 1" in words(visitor.get("/"))


def test_an_unknown_device_is_said_to_be(db, clock):
    visitor = client(db, clock)
    assert "No device “d1” of “radio”" in words(visitor.get(D1), 404)
    assert visitor.get("/device?product=%00&device=%ed%a0%80").status_code == 404
    assert "lacks “device”" in words(visitor.get("/device?product=radio"), 400)


@pytest.mark.parametrize(("beats", "crashes"), [("1.0", ""), ("", "1.0")])
def test_reports_that_name_no_version_are_no_change_of_version(sqlite, clock, beats, crashes):
    put(sqlite, *(heartbeat(NOW - n * DAY, version=beats) for n in range(10)), received=NOW)
    put(sqlite, *(failure(NOW - n * DAY, version=crashes) for n in (2, 5, 7)), received=NOW)
    assert "Failures 1.0 2026-07-05 2026-07-14 10 3 " in words(client(sqlite, clock).get(D1))
