from datetime import date

import pytest

from tests.estimator.forecasting import band, forecast

ROLL_OUT = [1000, 2000, 4000, 8000, 16000, 32000]


@pytest.mark.parametrize("exposure", [ROLL_OUT, ROLL_OUT[::-1]], ids=["rolling out", "being replaced"])
def test_a_changing_fleet_at_one_rate_is_steady(exposure):
    result = forecast([days // 100 for days in exposure], exposure=exposure)
    step = result.forecast[0]
    assert (result.trend.verdict, result.rates) == ("steady", pytest.approx([0.01] * 6))
    assert step.rate == pytest.approx(0.01, rel=0.1)
    assert step.mean == pytest.approx(step.rate * step.exposure)
    assert (step.exposure > exposure[-1]) == (exposure is ROLL_OUT)


def test_steady_counts_in_a_shrinking_fleet_are_worsening():
    assert forecast([50] * 6, exposure=ROLL_OUT[::-1]).trend.verdict == "worsening"


def test_the_unit_of_exposure_does_not_matter():
    counts = [12, 30, 35, 90, 150, 330]
    days, years = (forecast(counts, exposure=[value / unit for value in ROLL_OUT]).forecast[2] for unit in (1, 365))
    assert (days.mean, days.quantiles) == (pytest.approx(years.mean), years.quantiles)


@pytest.mark.parametrize(
    ("counts", "exposure"),
    [
        ([30] * 8, [None] * 4 + [3000] * 4),
        ([30] * 8, [0, 0, 0, 0, 40, 3000, 3000, 3000]),
        ([30] * 8, [3000, 3000, 0, 3000, None, 3000, 3000, 3000]),
        ([30] * 8, [3000] * 7 + [0]),
        ([30] * 8, [3000] * 7 + [1]),
        ([0, 0, 30, 30, 0, 30, 30, 30], [0, 0, 3000, 3000, 0, 3000, 3000, 3000]),
        ([0, 30, 30, 30, 30, 30], [1, 3000, 3000, 3000, 3000, 3000]),
    ],
    ids=["late", "late within a month", "gaps", "ends", "all but ends", "out of use", "one device first"],
)
def test_broken_exposure_gives_no_absurd_rate(counts, exposure):
    result = forecast(counts, exposure=exposure)
    assert (result.forecast[0].mean, result.forecast[0].rate) == pytest.approx((30, 0.01), rel=0.2)
    assert max(rate or 0 for rate in result.rates) == pytest.approx(0.01)
    assert result.trend.verdict == "steady"


@pytest.mark.parametrize("exposure", [[0] * 6, [None] * 6, [None] * 5 + [3000]])
def test_too_little_exposure_is_not_used(exposure):
    assert forecast([30] * 6, exposure=exposure).forecast == forecast([30] * 6).forecast


def test_a_release_that_nobody_runs_keeps_its_rate_and_has_few_failures():
    step = forecast([30] * 8 + [0] * 3, exposure=[3000] * 8 + [0] * 3).forecast[0]
    assert step.mean < 1
    assert step.rate == pytest.approx(0.01, rel=0.3)


def test_device_days_follow_the_calendar_and_devices_do_not():
    start, days = date(2025, 6, 1), [30, 31, 31, 30, 31, 30, 31]
    steps = forecast([10**5 * n for n in days], exposure=[1000 * n for n in days], start=start).forecast
    assert [step.exposure for step in steps[:3]] == pytest.approx([31_000, 28_000, 31_000])
    assert band(steps[1]) == pytest.approx((2.8e6, 2.8e6), rel=0.002)
    assert [step.exposure for step in forecast([9] * 7, 2, exposure=[1000] * 7, start=start).forecast] == [1000] * 2


def test_a_rate_has_a_trend_only_over_the_periods_whose_exposure_is_known():
    growing = [700 + 23 * month for month in range(14)]
    trend = forecast(growing, exposure=[None] * 12 + growing[-2:]).trend
    assert (trend.verdict, trend.periods) == ("steady", 2)
    assert forecast(growing, exposure=[None] * 6 + [1000] * 8).trend.verdict == "worsening"
