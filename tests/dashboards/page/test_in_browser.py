from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest

from dashboards.page.server import serving
from dashboards.page.settings import PageSettings
from dashboards.summaries.names import shortened
from tests.dashboards.first_screen import store_fleet
from tests.support.browser import MARKUP, PHONE, drawn_layers, hovered, overflow, overprinted, until, visiting
from tests.support.forecasts import FALLING, NOW, RISING, fire, release, set_series, store_forecasts
from tests.support.reports import failure, put

ANY_PORT = PageSettings(port=0)
NONE_SCROLLS = "(boxes) => boxes.every((box) => box.scrollWidth <= box.clientWidth)"


def test_the_chart_shows_counts_band_and_target_and_gives_values_on_hover(chromium, sqlite, clock):
    store_forecasts(sqlite, [release("radio", "2.0", FALLING)], target=30)
    with serving(sqlite, ANY_PORT, clock) as url, visiting(chromium, url) as page:
        low, high = page.locator(".ranking [data-label=Forecast] small").inner_text().split("–")
        page.locator(".ranking").get_by_role("link", name="radio 2.0").click()
        page.wait_for_url("**/release?*")
        layers = drawn_layers(page)
        assert layers["Failures"] == FALLING
        assert layers["90 % range"][12] == [int(low), int(high)]
        assert set(layers["Target now"]) == {30}
        assert {"Static model", "Dynamic model"} < drawn_layers(page, "as fitted").keys()

        lines = hovered(page, 12)
        assert {"2026-07", "So far: 3", f"90 % range: {low} to {high}", "Target now: 30"} < set(lines)


def test_markup_in_names_stays_text_and_long_names_fit_a_phone(chromium, sqlite, clock):
    product, version = MARKUP + "W" * 60, f"6\" o'clock/../?a=1&b#{MARKUP}"
    store_forecasts(sqlite, [release(product, MARKUP, FALLING), release(product, version, RISING)], target=30)
    fire(sqlite, product, version)
    name = f"{product} {version}"
    with serving(sqlite, ANY_PORT, clock) as url, visiting(chromium, url, viewport=PHONE) as page:

        def check(title):
            until(page, f"document.readyState == 'complete' && document.title.includes({title!r})")
            assert name in page.inner_text("main")
            assert page.locator("main img").count() == overflow(page) == 0

        check("Overview")
        page.get_by_role("searchbox").fill(version)
        with page.expect_navigation():
            page.keyboard.press("Enter")
        assert page.get_by_role("searchbox").input_value() == version
        assert page.locator(".ranking .name").all_inner_texts() == [shortened(name)]
        page.get_by_role("link", name="Alerts", exact=True).click()
        check("Alerts")
        page.get_by_role("link", name=shortened(name)).click()
        check("clock")
        assert drawn_layers(page)["Failures"] == RISING
        with page.expect_navigation():
            page.locator("main").get_by_role("link", name="Report").click()
        check("clock")
        assert drawn_layers(page)["Failures"] == RISING


def test_it_refreshes_itself_keeps_the_readers_place_and_owns_up_when_it_cannot(chromium, sqlite, clock):
    store_forecasts(sqlite, [release("radio", "2.0", FALLING)], target=30)
    login = {"username": "", "password": "secret"}
    with ExitStack() as server:
        url = server.enter_context(serving(sqlite, PageSettings(port=0, refresh_seconds=1, password="secret"), clock))
        with visiting(chromium, url, quiet=False, http_credentials=login) as page:
            page.get_by_role("searchbox").fill("half typ")
            fire(sqlite, "radio", "2.0")
            page.get_by_text("radio 2.0 needs attention").wait_for()
            page.keyboard.type("ed")
            assert page.get_by_role("searchbox").input_value() == "half typed"
            assert page.title().startswith("(1)")
            assert drawn_layers(page)["Failures"] == FALLING

            page.goto(f"{url}/release?product=radio&version=2.0")
            page.get_by_text("Month by month").click()
            fire(sqlite, "radio", "2.0", "surge")
            page.locator(".heading .badge", has_text="Surge").wait_for()
            assert page.locator("#periods table").is_visible()

            server.close()
            page.locator("#offline").wait_for()
            with serving(sqlite, PageSettings(port=urlsplit(url).port), clock):
                page.locator("#offline").wait_for(state="hidden")


def test_a_refresh_keeps_the_focus_and_the_selection_while_rows_move_and_figures_change(chromium, sqlite, clock):
    store_forecasts(sqlite, [release("radio", "2.0", FALLING), release("meter", "1.0", RISING)], target=30)
    with serving(sqlite, PageSettings(port=0, refresh_seconds=1), clock) as url, visiting(chromium, url) as page:
        row = page.locator(".ranking tr", has_text="radio 2.0")
        link = row.get_by_role("link").element_handle()
        link.focus()
        link.evaluate("(link) => getSelection().selectAllChildren(link)")
        fire(sqlite, "radio", "2.0", "surge")
        row.get_by_text("Surge").wait_for()
        assert page.locator(".ranking .name").all_inner_texts() == ["radio 2.0", "meter 1.0"]
        assert link.evaluate("(link) => [link === document.activeElement, `${getSelection()}`]") == [True, "radio 2.0"]

        page.goto(f"{url}/release?product=radio&version=2.0")
        page.get_by_text("Month by month").focus()
        page.locator(".alerts li").evaluate("(alert) => getSelection().selectAllChildren(alert)")
        clock.advance(minutes=10)
        page.get_by_text("fired 10 minutes ago").wait_for()
        assert page.evaluate("document.activeElement.textContent") == "Month by month"
        assert "breaks the surge rule. fired 10 minutes ago" in " ".join(page.evaluate("`${getSelection()}`").split())


def test_large_figures_fit_a_phone_and_long_names_leave_the_tables_readable(chromium, sqlite, clock):
    long = "gateway-" * 25
    store_forecasts(sqlite, [release(long, "2.1", [4100, 5200, 6300]), release("radio", long, FALLING)], target=9000)
    late = {"running_failures": 7654, "unreported": 1234, "next_risk": 0.995, "devices": 12_345, "stage": "rolling-out"}
    set_series(sqlite, long, {"2.1": late | {"predecessor": long, "comparison": "worse", "ratio": 12.3}})
    put(sqlite, failure(NOW, product=long, device=long, kind=long), received=NOW)
    fire(sqlite, long, "2.1", summary="It is off target.", devices=12_345)
    with serving(sqlite, ANY_PORT, clock) as url, visiting(chromium, url, viewport=PHONE) as page:
        for path in ("", "alerts", "failures", "devices"):
            page.goto(f"{url}/{path}")
            for width, tallest in ((360, 320), (1280, 160)):
                page.set_viewport_size({"width": width, "height": 800})
                assert (overprinted(page), overflow(page)) == ([], 0), (path, width)
                assert page.locator(".scroll").evaluate_all(NONE_SCROLLS), (path, width)
                rows = page.locator("tbody tr").evaluate_all("(rows) => rows.map((row) => row.offsetHeight)")
                assert 0 < max(rows) < tallest, (path, width)


def test_the_folded_row_opens_and_stays_open_through_a_refresh(chromium, sqlite, clock):
    store_fleet(sqlite)
    with serving(sqlite, PageSettings(port=0, refresh_seconds=1), clock) as url, visiting(chromium, url) as page:
        old = page.get_by_role("link", name="radio 1.0")
        assert not old.is_visible()
        page.get_by_text("3 older or little-used releases").click()
        fire(sqlite, "radio", "2.0")
        page.get_by_text("radio 2.0 needs attention").wait_for()
        assert old.is_visible()


@pytest.mark.slow
def test_two_thousand_releases_come_a_page_at_a_time(chromium, sqlite, clock):
    calm = [release(f"product {n % 40}", f"1.{n}", [5, 4, 5] if n < 100 else [5]) for n in range(1999)]
    store_forecasts(sqlite, [*calm, release("radio", "2.1", RISING)], target=30)
    with serving(sqlite, ANY_PORT, clock) as url, visiting(chromium, url) as page:
        names = page.locator(".ranking .name")
        first = names.all_inner_texts()
        assert (len(first), first[0]) == (50, "radio 2.1")
        assert len(page.content()) < 150_000
        page.get_by_role("link", name="Next").click()
        page.get_by_text("51–100 of 2,000").wait_for()
        assert not set(first) & set(names.all_inner_texts())
        page.goto(f"{url}/?q=PRODUCT+1.1234")
        assert names.all_inner_texts() == ["product 34 1.1234"]
