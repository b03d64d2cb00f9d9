"""`report --during`, as a user runs it."""

import re
from datetime import date
from html import unescape
from pathlib import Path

import pytest
from msgspec.structs import replace

from dashboards.page.app import create_app
from dashboards.page.settings import PageSettings
from estimator.jobs.service_report import service_report
from storage.db.database import Database
from storage.domain.report_periods import ReportPeriod
from tests.dashboards.page.responses import follow, words
from tests.support.browser import MARKUP, PHONE, chromium, overflow, visiting
from tests.support.commands import failcast
from tests.support.reports import at, heartbeat, put
from tests.support.service import DAY, daily, outage

__all__ = ["chromium"]


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    """40 devices from December to March. Acme has ten, and on 1 March one goes to Zenith, who has the rest."""
    url = f"sqlite:///{tmp_path_factory.mktemp('report')}/fleet.db"
    names = [f"acme-{n}" for n in range(9)] + ["mover"] + [f"zenith-{n}" for n in range(30)]
    reports = []
    for number, name in enumerate(names):
        reports += daily("2025-12-01T09:00", 121, {"customer": "acme" if number < 10 else "zenith"}, device=name)
    reports.append(replace(heartbeat("2026-03-01T10:00", device="mover"), attributes={"customer": "zenith"}))
    reports += [outage(at("2026-01-05") + 9 * n * DAY, 2, device=f"zenith-{n}", kind="overheat") for n in range(8)]
    reports += [outage("2026-03-20", 2, device="mover", kind="overheat")]
    reports += [outage(f"2026-0{month}-10", 2, device="mover", kind=MARKUP) for month in (1, 2)]
    reports += [outage(day, 2, device="acme-0", kind=MARKUP) for day in ("2025-12-24", "2026-03-03")]
    with Database(url) as db:
        put(db, *reports)
    return url


def report(url, *options, status=0):
    return failcast("report", *options, "--db", url, status=status)


def text_of(path):
    body = Path(path).read_text("utf-8").partition("<main")[2].partition("</main>")[0]
    return " ".join(unescape(re.sub("<[^>]*>", " ", body)).split())


def test_a_quarter_has_the_figures_of_the_interface(url):
    [radio] = report(url, "--during", "2026-Q1", "--json").json()["products"]
    previous, kinds = radio.pop("previous"), radio.pop("kinds")
    # The range is 2 · 86,376 h over the points 38.885 and 13.848 of a table of χ², for 26 and 24 degrees of freedom.
    assert {name: radio[name] for name in radio if name != "product"} == pytest.approx(
        {"devices": 40, "device_days": 3600, "failures": 12}
        | {"mtbf_hours": 7198, "mtbf_low": 4442.6, "mtbf_high": 12474.5, "downtime_hours": 24, "mttr_hours": 2}
        | {"availability": 1 - 24 / 86_400, "unknown_hours": 0},
        rel=1e-4,
    )
    assert kinds == [{"kind": "overheat", "failures": 9}, {"kind": MARKUP, "failures": 3}]
    assert (previous["device_days"], previous["failures"], previous.keys()) == (1240, 1, {*radio, "kinds"})
    assert report(url, "--during", "2025", "--json").json()["products"][0]["previous"] is None


def test_with_no_failure_the_mtbf_has_only_a_lower_bound(url):
    [zenith] = report(url, "--during", "2025-12", "--attribute", "customer=zenith", "--json").json()["products"]
    assert (zenith["mtbf_hours"], zenith["mtbf_high"], zenith["availability"]) == (None, None, 1)
    assert zenith["mtbf_low"] == pytest.approx(30 * 744 / 2.9957, rel=1e-4)  # 2.9957 is −ln 0.05


def test_a_customer_has_a_device_for_its_own_days_and_sees_nothing_of_the_others(url):
    options = "--during", "2026-Q1", "--attribute", "customer=acme", "--json"
    [acme] = report(url, "acme.html", *options).json()["products"]
    assert (acme["devices"], acme["device_days"], acme["failures"]) == (10, 9 * 90 + 59, 3)
    document = Path("acme.html").read_text("utf-8").partition('<div id="library"')[0]
    assert not re.search("zenith|overheat|2026-03-20", document)
    shown = text_of("acme.html")
    assert "In Q1 2026, 10 devices had 3 failures. Availability was 99.971 %." in shown
    parts = "written 20", "forecast for Q2 2026", "commonest causes", "longest outages", "failed most", "Appendix", "χ²"
    places = [shown.index(part) for part in parts]
    assert places == sorted(places)


def test_availability_and_mtbf_stand_against_the_nearest_target(url):
    Path("failcast.toml").write_text(
        '[[targets]]\nproduct = "r*"\nmin_availability = 0.999\nmin_device_mtbf_hours = 8000\n'
        '[[targets]]\nproduct = "radio"\nattributes = { customer = "acme" }\nmin_availability = 0.9999\n'
    )
    report(url, "all.html", "--during", "2026-Q1")
    assert re.search(r"meets the target of 99.9 %\..* 8,000 h Missed .* 99.9 % Met", text_of("all.html"))
    acme = " ".join(report(url, "--during", "2026-Q1", "--attribute", "customer=acme").out.split())
    assert "99.971 %, which misses the target of 99.99 %" in acme


def test_without_a_file_the_first_page_is_printed(url):
    shown = " ".join(report(url, "--during", "2026-q1").out.split())
    assert "Device MTBF 7,198 h (4,443 to 12,474) 29,758 h" in shown
    assert "Availability 99.972 % 99.993 %" in shown


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        (["--during", "2026-Q5"], "such as 2026-03, 2026-Q1 or 2026, and not '2026-Q5'"),
        (["--during", "2026-03-04"], "a month, a quarter or a year"),
        (["--during", ""], "a month, a quarter or a year"),
        (["--during", "2024"], "no data for 2024; the reports run from 2025-12 to 2026-03"),
        (["--during", "2026-04"], "no data for 2026-04"),
        (["--during", "8000"], "has not begun"),
        (["--during", "2026", "--attribute", "client=acme"], "the attribute 'client'; the nearest: 'customer'"),
        (["--during", "2026", "--attribute", "customer=acne"], "customer 'acne'; the nearest: 'acme'"),
        (["--during", "2026", "--attribute", "acme"], "NAME=VALUE"),
        (["--during", "2026", "--product", "radi0"], "no product 'radi0'"),
        (["--during", "2026", "--version", "9"], "no version '9'"),
        (["--attribute", "customer=acme"], "--attribute needs --during"),
    ],
)
def test_what_cannot_be_reported_gets_the_reason(url, options, reason):
    assert reason in " ".join(report(url, "out.html", *options, status=2).err.split())
    assert not Path("out.html").exists()


def test_periods_follow_one_another():
    assert [ReportPeriod.parse(text).shifted(-1).label for text in ("2026-1", "2026Q1", " 2026 ")] == [
        "2025-12",
        "2025-Q4",
        "2025",
    ]
    assert ReportPeriod.holding(date(2028, 2, 3), 1).last_day == date(2028, 2, 29)


def test_the_page_offers_the_report(url):
    now = at("2026-04-02")
    with Database(url) as db:
        app = create_app(db, PageSettings(), lambda: now, service_report=lambda scope: service_report(db, scope, now))
        visitor = app.test_client()
        form = follow(visitor, visitor.get("/devices?attribute=customer%3Dacme"), "Service report")
        assert "In March 2026, 9 devices had 1 failure." in words(follow(visitor, form, "March 2026"))
        running = words(visitor.get("/report?during=2026"))
        assert ("In 2026 so far" in running, "comes when this one is over" in running) == (True, True)
        assert "There is no data for 2020" in words(visitor.get("/report?during=2020"), 404)
        assert "a month, a quarter or a year" in words(visitor.get("/report?during=May"), 400)


def test_it_prints_on_three_sheets_and_fits_a_phone(url, chromium):
    report(url, "out.html", "--during", "2026-Q1")
    with visiting(chromium, Path("out.html").resolve().as_uri(), viewport=PHONE) as page:
        assert page.locator("main img").count() == overflow(page) == 0
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) == 3
