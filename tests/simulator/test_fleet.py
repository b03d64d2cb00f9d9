from collections import Counter
from datetime import UTC, datetime

import pytest

from simulator.fleet import fleet

NOW = datetime(2026, 3, 17, 9, tzinfo=UTC)


def failures(now, **options):
    return [report for report in fleet(now, **options).reports if report.channel == "failure"]


def complete_months(now):
    """Failures by product, version and how many months ago."""
    ages = (
        (product, body.version, 12 * (now.year - body.time.year) + now.month - body.time.month)
        for product, *_, body in failures(now)
    )
    return Counter(key for key in ages if key[-1])


def test_a_seed_gives_the_same_fleet_and_another_seed_another():
    assert failures(NOW, devices=6) == failures(NOW, devices=6) != failures(NOW, devices=6, seed=7)


@pytest.mark.parametrize("today", ["2027-01-01T00:00:00Z", "2028-02-29T23:59:59Z", "2026-10-31T20:00:00-08:00"])
def test_the_monthly_counts_are_the_same_on_any_date(today):
    assert complete_months(datetime.fromisoformat(today).astimezone(UTC)) == complete_months(NOW)


def test_a_later_run_in_the_month_only_adds_failures():
    earlier, later = ({(f.device, f.body.id) for f in failures(now)} for now in (NOW, NOW.replace(day=28)))
    assert earlier < later


def test_one_release_of_five_gets_worse_and_misses_its_target():
    counts = complete_months(NOW)
    releases = {key[:2] for key in counts}
    recent, before = ({r: sum(counts[*r, age] for age in ages) for r in releases} for ages in ((1, 2, 3), (4, 5, 6)))
    [limit] = {target["max_failures"] for target in fleet(NOW).targets}
    assert len(releases) == 5
    assert [r for r in releases if recent[r] > 1.25 * before[r]] == [("radio", "2.2")]
    assert [r for r in releases if counts[*r, 1] > limit] == [("radio", "2.2")]


@pytest.mark.parametrize("devices", [3, 7, 11])
def test_the_fleet_has_the_size_asked_for_and_nothing_from_the_future(devices):
    reports = list(fleet(NOW, devices=devices).reports)
    assert len({report.device for report in reports}) == devices
    assert max(report.body.restored or report.body.time for report in reports) <= NOW
