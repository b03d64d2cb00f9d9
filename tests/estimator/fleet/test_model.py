"""The model's answers on fleets that are drawn in letters: a line for each device, and a letter for each day."""

from datetime import date

import numpy as np
import pytest
from scipy import stats

from estimator.distributions import nbinom_at_least, nbinom_cdf, nbinom_logpmf, nbinom_sf
from estimator.fleet.model import Fleet
from estimator.fleet.rates import fit_rates
from estimator.fleet.reports import GONE, UNKNOWN, Reports, Sightings
from estimator.fleet.scatter import fit_level
from estimator.fleet.usage import Usage
from storage.domain.device_days import DailyFailures


def drawn(*devices, failures=None, both=(), last=None):
    """A digit is a heartbeat on that version. `both` lists the further versions of a day as (day, device, version)."""
    beats = np.array([[int(day) if day.isdigit() else UNKNOWN for day in line] for line in devices], np.int16).T.copy()
    counts = np.zeros(beats.shape, int) if failures is None else failures
    day, device = np.nonzero(counts)
    failed = np.array([day, device, beats[day, device].clip(1), 0 * day, counts[day, device]], np.int32)
    others, versions = Sightings(*np.array(both, np.int32).reshape(-1, 3).T), ["", "1.0", "2.0", "3.0"]
    last = last and np.array(last, np.int32)
    return Fleet(Reports(date(2026, 1, 1), beats, others, DailyFailures(*failed), devices, versions, last_version=last))


def stages(fleet):
    return {version: (one.devices, one.stage) for version, one in fleet.standings.items()}


def usage_of(counts):
    day, device = np.nonzero(counts)
    return Usage(np.ones(counts.shape, bool), day, device, counts[day, device] * 1.0)


def test_an_unheard_day_is_unknown_until_the_device_is_gone():
    release = drawn("..11.1" + "." * 92, "1" * 98).service.release[:, 0].tolist()
    assert release == [GONE, GONE, 1, 1, UNKNOWN, 1, *[UNKNOWN] * 90, GONE, GONE]


def test_a_weekly_heartbeat_vouches_for_its_week():
    service = drawn("1......1......2......" + "." * 7).service
    assert (service.interval, service.release[:, 0].tolist()) == (7, [1] * 14 + [2] * 7 + [UNKNOWN] * 7)


def test_a_failure_proves_service_only_once_heartbeats_have_begun():
    failures = np.array([[1, 0, 1, 1, 1, 0]]).T
    assert drawn("..11.1", failures=failures).service.in_service[:, 0].tolist() == [False, False, *[True] * 4]


@pytest.mark.parametrize(
    ("line", "last", "moves"),
    [
        ("111112", None, [(4, 1, 2, False)]),
        ("111111", None, [(4, 1, 2, False), (4, 2, 1, True)]),
        ("11111.", None, [(4, 1, 2, False)]),
        ("11111.", [1], [(4, 1, 2, False), (4, 2, 1, True)]),
        ("122211", None, [(1, 1, 2, False), (4, 2, 1, True)]),
    ],
)
def test_a_day_on_two_releases_is_an_upgrade_or_a_return_by_what_follows(line, last, moves):
    fleet = drawn(line, both=[(4, 0, 2)], last=last)
    found = [(move[0], *move[2:]) for move in zip(*(column.tolist() for column in fleet.moves), strict=True)]
    assert found[1:] == moves
    assert not fleet.whole_days.served[4, 0]


def test_each_stage():
    old, canary = ["1" * 60] * 60, ["1" * 50 + "2" * 10] * 10
    assert stages(drawn(*old, *canary)) == {"1.0": (60, "current"), "2.0": (10, "rolling-out")}
    assert stages(drawn(*old[:5], *["1" * 20 + "2" * 40] * 60)) == {"1.0": (5, "superseded"), "2.0": (60, "current")}
    back = drawn(*old, *["1" * 40 + "2" * 10 + "1" * 10] * 10, *canary[:2])
    assert (stages(back)["2.0"], back.standings["2.0"].since) == ((2, "rolled-back"), 50)


def test_versions_that_were_there_before_the_monitor_have_no_rollout():
    fleet = drawn(*["3" * 9] * 50, *["." + "2" * 8] * 20, *["." * 6 + "111"] * 4)
    assert stages(fleet) == {"1.0": (4, "superseded"), "2.0": (20, "current"), "3.0": (50, "current")}
    assert [one.began for one in fleet.standings.values()] == [None] * 3


def test_events_are_named_and_left_out_of_what_is_usual():
    failures = np.random.default_rng(0).poisson(0.1, (40, 200))
    failures[20, :170], failures[30:32, 7] = 1, 300
    fleet = drawn(*["1" * 40] * 200, failures=failures)
    assert [(event.day, event.devices) for event in fleet.mass_restarts] == [(20, np.count_nonzero(failures[20]))]
    assert [column.tolist() for column in fleet.loops] == [[30, 31], [7, 7], [300, 300]]
    assert fleet.rates.mean == pytest.approx(0.1, rel=0.1)


def test_the_first_failures_of_a_day_are_no_mass_restart_before_its_heartbeats_have_come():
    failures = np.random.default_rng(0).poisson(0.1, (20, 200))
    assert drawn(*["1" * 19 + "."] * 200, failures=failures).mass_restarts == []


def test_own_rates_and_bursts_are_recovered_from_simulated_counts():
    random = np.random.default_rng(1)
    own = random.gamma(2, 0.05, 3000)
    rates = fit_rates(usage_of(3 * random.poisson(own / 3, (70, 3000))))
    assert (rates.dispersion, rates.dispersion / rates.shape) == pytest.approx((3, 0.5), rel=0.12)
    assert np.mean((rates.own() - own) ** 2) < 0.7 * np.mean((rates.failures / 70 - own) ** 2)


@pytest.mark.parametrize("scatter", [0.05, 0.3])
def test_the_scatter_of_days_is_measured(scatter):
    random = np.random.default_rng(2)
    failures = random.poisson(2000 * random.gamma(scatter**-2, scatter**2, 100)) * 1.0
    level = fit_level(failures, np.full(100, 1000.0), 1)
    assert (level.mean, level.day_variance**0.5) == (pytest.approx(2, rel=0.1), pytest.approx(scatter, rel=0.3))


def test_the_negative_binomial_is_scipys():
    counts, law = np.arange(1, 30), stats.nbinom(2.5, 2.5 / (2.5 + 7))
    assert nbinom_logpmf(counts, 7, 2.5) == pytest.approx(law.logpmf(counts))
    assert nbinom_sf(counts, 7, 2.5) == pytest.approx(law.sf(counts))
    assert nbinom_cdf(counts, 7, 2.5) == pytest.approx(law.cdf(counts))
    assert nbinom_at_least(counts, 7, 2.5) == pytest.approx(law.sf(counts - 1))
