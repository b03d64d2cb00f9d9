import re
from datetime import timedelta

from sqlalchemy import text

from dashboards.page.server import serving
from dashboards.page.settings import PageSettings
from estimator.jobs.suspects import find_suspects
from estimator.jobs.twins import TwinMeasurer
from storage.read.twins import save_suspects
from tests.dashboards.page.responses import client, metrics, words
from tests.support.browser import MARKUP, PHONE, drawn_layers, overflow, visiting
from tests.support.commands import failcast
from tests.support.forecasts import FALLING, NOW, release, store_forecasts
from tests.support.reports import failure, heartbeat, put

HOUR = timedelta(hours=1)


def store_fleet(db, lemon="lemon", kind="watchdog", **who):
    """120 devices in service for 1,000 hours. One had 40 outages of an hour, one is down, and one fell silent."""
    names = [lemon, *(f"d{number}" for number in range(119))]
    starts = [NOW - 20 * number * HOUR for number in range(1, 41)]
    put(
        db,
        *(heartbeat(time, device=name, **who) for name in names for time in (NOW - n * HOUR for n in (1000, 500, 0))),
        *(failure(start, device=lemon, restored=start + HOUR, kind=kind, **who) for start in starts),
        heartbeat(NOW - 72 * HOUR, device="lost", **who),
        heartbeat(NOW - 11 * HOUR, device="crashed", **who),
        failure(NOW - HOUR, device="crashed", **who),
        received=NOW,
    )
    with db.write() as connection:
        save_suspects(connection, find_suspects(connection).values())
    TwinMeasurer().run(db, NOW)


def test_each_twin_has_its_figures_and_the_odd_one_is_pointed_out(db, clock):
    store_fleet(db)
    visitor = client(db, clock)
    shown = words(visitor.get("/devices"))
    assert re.search("Up 120 Down 1 .* Silent 1 ", shown)
    assert "1 device fails far more than its release explains lemon had 40 failures on radio 2.1" in shown
    assert "lemon Stands out Up radio 2.1 just now 40 40 hours 24 hours 60 minutes 96.000 %" in shown
    assert "radio 2.1 122 devices 41 41 hours" in shown
    assert "lost Silent radio 2.1 3 days ago 0" in words(visitor.get("/devices?q=LOST"))
    assert "explains" not in words(visitor.get("/devices?product=meter"))
    assert [metrics(visitor)["failcast_devices", state] for state in ("up", "down", "silent")] == [120, 1, 1]


def test_a_device_that_is_still_down_is_not_fully_available(sqlite, clock):
    store_fleet(sqlite)
    shown = words(client(sqlite, clock).get("/devices?q=crashed"))
    assert "crashed Down radio 2.1 60 minutes ago 1 60 minutes 10 hours – 90.909 %" in shown


def test_an_excluded_device_is_marked_and_the_totals_say_what_they_leave_out(db, db_url, clock):
    store_fleet(db)
    failcast("exclude", "--product", "radio", "--device", "lemon", "--reason", "a bench", "--db", db_url)
    TwinMeasurer().run(db, NOW)
    visitor = client(db, clock)
    assert "radio 2.1 121 devices 1 and 40 excluded 60 minutes" in words(visitor.get("/devices"))
    assert "Up Excluded radio 2.1 just now 40 40 hours – 60 minutes – –" in words(visitor.get("/devices?q=lemon"))
    assert "41 failures, the latest first 40 excluded, which leaves 1 " in words(visitor.get("/failures"))
    listed = failcast("devices", "--json", "--db", db_url).json()["devices"]
    assert [twin["device"] for twin in listed if twin["excluded"]] == ["lemon"]
    with db.read() as connection:
        assert connection.scalars(text("SELECT device FROM device_twins WHERE excluded")).all() == ["lemon"]


def test_devices_can_be_listed_by_state(db, db_url, clock, monkeypatch):
    store_fleet(db)
    monkeypatch.setattr("failcast.runtime.service.now", clock)
    visitor = client(db, clock)
    for state, name in (("down", "crashed"), ("silent", "lost")):
        assert f'href="devices?state={state}"' in visitor.get("/devices").text
        assert re.findall(
            r'class="text name"><a href="device\?[^>]*>(\w+)', visitor.get(f"/devices?state={state}").text
        ) == [name]
        listed = failcast("devices", "--json", "--state", state, "--db", db_url).json()["devices"]
        assert [twin["device"] for twin in listed] == [name]
    assert "1–50 of 120" in words(visitor.get("/devices?state=up"))
    assert "1–50 of 122" in words(visitor.get("/devices?state=other"))


def test_the_pages_hold_each_device_once(db, clock):
    store_fleet(db)
    visitor = client(db, clock)
    pages = [visitor.get(f"/devices?product=radio&page={number}").text for number in (1, 2, 3)]
    names = [name for page in pages for name in re.findall(r'class="text name"><a href="device\?[^>]*>(\w+)', page)]
    assert len(names) == len(set(names)) == 122
    assert 'href="devices?product=radio&amp;page=2#list"' in pages[0]
    assert 'rel="next"' not in pages[2]
    for query in ("q=%25", "q=_", "q=%00", "product=%00", "version=%ed%a0%80"):
        assert "No device matches" in words(visitor.get(f"/devices?{query}"))


def test_markup_in_devices_and_kinds_stays_text_and_fits_a_phone(chromium, sqlite, clock):
    lemon, kind = MARKUP + "W" * 60, "K" * 60 + MARKUP
    store_fleet(sqlite, lemon, kind, product=MARKUP, version=MARKUP)
    store_forecasts(sqlite, [release(MARKUP, MARKUP, FALLING)])
    with (
        serving(sqlite, PageSettings(port=0), clock) as url,
        visiting(chromium, f"{url}/devices", viewport=PHONE) as page,
    ):
        assert page.locator("main img").count() == overflow(page) == 0
        with page.expect_navigation():
            page.locator("#standouts").get_by_role("link").click()
        assert page.inner_text("h1") == lemon
        assert sum(filter(None, drawn_layers(page)[MARKUP])) == 40
        assert page.locator("main img").count() == overflow(page) == 0
        with page.expect_navigation():
            page.get_by_role("link", name="All 40").click()
        assert page.get_by_label("Device").input_value() == lemon
        assert page.locator("main img").count() == overflow(page) == 0
        with page.expect_navigation():
            page.locator("#list [data-label=Release] a").first.click()
        assert page.locator("#kinds tbody tr").first.inner_text().split("\t") == [kind, "40", "98 %"]
        assert page.locator("main img").count() == overflow(page) == 0
