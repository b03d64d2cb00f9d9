import random
from collections import Counter
from datetime import date, timedelta

import pytest

from storage.admin.exclusions import add_exclusion
from storage.admin.retention import prune
from storage.domain.counts import TotalsCoverage
from storage.domain.periods import Period
from storage.read.counts import read_counts
from storage.read.device_days import read_device_days
from storage.read.revisions import product_revisions
from storage.settings import RetentionSettings
from tests.support.reports import at, failure, heartbeat, months_of, put, stored_counts, total

TODAY = date(2026, 7, 1)


def series(db, today=TODAY, **narrowed):
    with db.read() as connection:
        return {one.version: one for one in read_counts(connection, Period.MONTH, today, **narrowed)}


def test_each_devices_days_are_read_back_after_retention(db):
    draw, start, reports, served, failed = random.Random(1), date(2026, 1, 20), [], {}, Counter()
    for _ in range(600):
        day, device, product = draw.randrange(60), f"d{draw.randrange(8)}", draw.choice(["radio", "radio", "other"])
        version, kind = draw.choice(["2.9", "2.10", ""]), draw.choice(["", "wd", 'a "b", c'])
        time, who = at(f"{start}") + timedelta(days=day, hours=draw.randrange(24)), (day - 5, device)
        is_failure, is_wanted = draw.random() < 0.4, product == "radio" and 5 <= day <= 50
        if is_failure:
            reports.append(failure(time, device=device, version=version, product=product, kind=kind))
            failed[*who, version, kind] += is_wanted
        else:
            reports.append(heartbeat(time, device=device, version=version, product=product))
            if is_wanted:
                served[who] = min(served.get(who, ""), version, key=["2.9", "2.10", ""].index)
    for first in range(0, 600, 100):
        put(db, *reports[first : first + 100])
    prune(db, RetentionSettings(reports_days=1), at("2027-01-01"))

    with db.read() as connection:
        found = read_device_days(connection, "radio", start + timedelta(5), start + timedelta(50))
        assert len(read_device_days(connection, "none", start, TODAY).rows().day) == 0
    rows = zip(*found.rows(), strict=True)
    assert {(day, found.devices[d]): found.versions[v] for day, d, v, _, serves in rows if serves} == served
    rows = zip(*found.failures, strict=True)
    assert {(day, found.devices[d], found.versions[v], found.kinds[k]): n for day, d, v, k, n in rows} == +failed
    by_release = series(db, products=["radio"])
    for version in ("2.9", "2.10"):
        days = {(day - start).days - 5: count for day, count in by_release[version].device_days.items()}
        expected = Counter(day for (day, _), owner in served.items() if owner == version)
        assert {day: count for day, count in days.items() if 0 <= day <= 45} == expected


def test_a_day_on_two_releases_goes_to_the_lower_and_leaves_a_trace_on_the_other(db):
    ran = {"upgraded": ["2.9", "2.10"], "back": ["2.9", "2.10", "2.9"], "left out": ["2.9", "2.10"], "later": ["2.9"]}
    for device, versions in ran.items():
        for hour, version in enumerate(versions):
            put(db, heartbeat(f"2026-03-02T0{hour}:00", device=device, version=version))
    put(db, heartbeat("2026-03-03", device="later"))
    with db.write() as connection:
        add_exclusion(connection, "radio", "a test bench", at("2026-04-01"), db.timezone, device="left out")
        found = read_device_days(connection, "radio", date(2026, 3, 1), date(2026, 3, 2))

    def named(masks):
        return {(found.devices[d], found.versions[v], mask) for d, v, _, mask in zip(*masks, strict=True)}

    assert named(found.service) == {(device, "2.9", 0b10) for device in ("upgraded", "back", "later")}
    assert named(found.passed) == {("upgraded", "2.10", 0b10), ("back", "2.10", 0b10)}
    assert [found.versions[v] if v >= 0 else None for v in found.last_version] == ["2.10", "2.9", "2.10", None]


def test_only_the_product_that_was_written_to_gets_a_new_revision(db):
    put(db, failure("2026-03-01"), failure("2026-03-01", product="other"))
    with db.read() as connection:
        before = product_revisions(connection)
    put(db, heartbeat("2026-03-02"))
    with db.read() as connection:
        assert [product for product, number in product_revisions(connection).items() if number != before[product]] == [
            "radio"
        ]


def test_delays_and_the_reach_of_totals_are_told(db):
    late = [failure("2026-06-07"), failure("2026-06-07"), heartbeat("2026-06-09T01:00"), heartbeat("2026-06-09T02:00")]
    totals = [total("2026-06", 1, "2026-06-05T23:59:59", device="d2"), total("2026-05", 0, device="d2")]
    put(db, *late, *late, *totals, failure("2026-01-01"), received="2026-06-10")
    for one in series(db).values():
        assert one.failure_delays == {(date(2026, 6, 10), 3): 2}
        assert one.heartbeat_delays == {(date(2026, 6, 10), 1): 1}
        assert one.totals == {date(2026, 5, 1): TotalsCoverage(1, 31, 31), date(2026, 6, 1): TotalsCoverage(1, 5, 5)}


@pytest.mark.parametrize("times", [("2026-03-10", "2026-03-20", "2026-03-30"), (None, None, None)])
def test_a_monthly_total_stays_with_the_release_that_it_was_reached_on(db, times):
    put(db, total("2026-03", 20, times[0]))
    put(db, total("2026-03", 20, times[1], version="2.2"))
    assert stored_counts(db) == {"2.1": {"2026-03": 20}, "2.2": {"2026-03": 0}, None: {"2026-03": 20}}
    put(db, total("2026-03", 23, times[2], version="2.2"), failure("2026-03-25", version="2.2"))
    assert stored_counts(db) == {"2.1": {"2026-03": 20}, "2.2": {"2026-03": 3}, None: {"2026-03": 23}}


@pytest.mark.parametrize("stray", [failure("2016-06-15", version="2.2"), heartbeat("2016-06-15", version="2.2")])
def test_a_report_dated_ten_years_ago_counts_on_arrival(db, stray):
    put(db, stray, received="2026-06-20")
    put(db, *months_of([9] * 6), *months_of([5, 5], "2026-05", version="2.2"))
    found = series(db)
    assert list(found) == ["2.1", "2.2", None]
    assert (found["2.2"].first_day, found[None].first_day) == (date(2026, 5, 1), date(2026, 1, 1))
    assert found["2.2"].misdated == found[None].misdated == {date(2016, 6, 15): 1}
    for one in (found["2.2"], series(db, since=date(2026, 6, 1))["2.2"]):
        assert one.failures(date(2026, 6, 1)) + one.device_days[date(2026, 6, 20)] == 6


def test_an_old_history_and_a_timely_lone_report_are_believed(db):
    put(db, *months_of([1, 0, 0, 2, 9, 9], "2016-01"), *months_of([9], "2026-01"))
    put(db, failure("2016-06-15", version="old"), received="2016-06-15")
    put(db, *months_of([9], "2026-01", version="old"))
    assert [(one.first_day.year, one.misdated) for one in series(db).values()] == [(2016, {})] * 3
