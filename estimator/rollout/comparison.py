"""Release against release: the failure rate of each over its baseline's."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from math import exp, log, sqrt
from typing import Literal, NamedTuple

import numpy as np
from scipy.special import stdtrit

from estimator.batches import Floats
from estimator.forecast.exposure import plausible_exposure
from estimator.results.rollout import Comparison, Gate
from estimator.rollout.baseline import predecessor_of
from storage.domain.keys import ReleaseKey
from storage.domain.series import Series
from storage.domain.versions import VersionKey, is_numbered, version_key

# All three are chosen.
PRIOR_DISPERSION = 0.4**2  # a rate's squared relative error between periods, until the periods show their own
PRIOR_PERIODS = 2  # how many periods that assumption is worth
PRIOR_FREEDOM = 4  # degrees of freedom that it lends to the interval

Verdict = Literal["better", "worse", "too-early"]


class Rate(NamedTuple):
    failures: float
    exposure: float
    variance: float  # of its logarithm
    periods: float  # how many equal periods would tell as much
    dispersion: float  # what to assume of its successor's


def first_period(series: Series) -> Sequence[int]:
    return series.start.timetuple()[:3] if series.start and len(series.counts) else ()


def compare_all(
    series: Sequence[Series],
    order: Callable[[Series], Sequence[int]] = first_period,
    baselines: Mapping[ReleaseKey, str] | None = None,
) -> list[Comparison | None]:
    """Compare each release with its baseline, or where none are given, its predecessor. Other series get None."""
    releases: dict[ReleaseKey, Series] = {
        (one.product or "", one.version): one for one in series if one.version is not None
    }
    if baselines is None:
        baselines = _predecessors(list(releases.values()), order)
    pairs = ((one, baselines.get((one.product or "", one.version))) for one in series)
    return [
        _compare(one, other) if (other := releases.get((one.product or "", baseline))) else None
        for one, baseline in pairs
    ]


def reconcile(comparison: Comparison | None, gate: Gate | None) -> Comparison | None:
    """Return the comparison to show. The gate knows each device's days, so its figures are used where it has any."""
    if gate is None or gate.baseline is None or (gate.lacks and comparison and comparison.predecessor == gate.baseline):
        return comparison
    verdict: Verdict = "worse" if gate.verdict == "stop" else "better" if gate.better else "too-early"
    # Devices that are lost report no failure, so the rate of the others would contradict the verdict.
    ratio, low, high = (gate.ratio, gate.low, gate.high) if gate.cause in (None, "failures") else (None, None, None)
    return Comparison(predecessor=gate.baseline, ratio=ratio, low=low, high=high, basis="exposure", verdict=verdict)


def _predecessors(releases: Sequence[Series], order: Callable[[Series], Sequence[int]]) -> dict[ReleaseKey, str]:
    earlier: defaultdict[str, list[str]] = defaultdict(list)
    found: dict[ReleaseKey, str] = {}

    def age(release: Series) -> tuple[bool, Sequence[int], VersionKey | tuple[()]]:
        """Return a key by start and then by number. A release with no complete period is the newest."""
        version = release.version or ""
        return not len(release.counts), order(release), version_key(version) if is_numbered(version) else ()

    for release in sorted(releases, key=age):
        product, version = release.product or "", release.version or ""
        if earlier[product]:
            found[product, version] = predecessor_of(version, earlier[product])
        earlier[product].append(version)
    return found


def _compare(release: Series, predecessor: Series) -> Comparison:
    """Return the ratio of two releases' rates, with a Welch t interval of its logarithm.

    Rates are taken over each release's whole life, per unit of exposure where both have it.

    Without exposure, a release that is still rolling out has few failures because it has few devices, and one that
    has spread further than its predecessor has more. `basis` tells the reader that the ratio is then of counts alone.
    """
    old = _rate_per_exposure(predecessor, PRIOR_DISPERSION)
    new = old and _rate_per_exposure(release, old.dispersion)
    basis: Literal["exposure", "period"] = "exposure" if new and old else "period"
    if basis == "period":
        # The same age for both: the predecessor's later periods are those in which it was being replaced.
        age = min(len(release.counts), len(predecessor.counts))
        old = _rate(np.array(predecessor.counts[:age], float), np.ones(age), PRIOR_DISPERSION)
        new = old and _rate(np.array(release.counts[:age], float), np.ones(age), old.dispersion)
    name = predecessor.name if predecessor.version is None else predecessor.version
    if not new or not old or new.failures + old.failures == 0:
        return Comparison(predecessor=name, ratio=None, low=None, high=None, basis=basis, verdict="too-early")

    centre = log((new.failures + 0.5) / new.exposure) - log((old.failures + 0.5) / old.exposure)
    variance = new.variance + old.variance
    freedom = variance**2 / sum(rate.variance**2 / (rate.periods - 1 + PRIOR_FREEDOM) for rate in (new, old))
    margin = float(stdtrit(freedom, 0.95)) * sqrt(variance)
    low, high = exp(centre - margin) if new.failures else 0.0, exp(centre + margin) if old.failures else None
    ratio = new.failures / new.exposure / (old.failures / old.exposure) if old.failures else None
    return Comparison(predecessor=name, ratio=ratio, low=low, high=high, basis=basis, verdict=_verdict(low, high))


def _verdict(low: float, high: float | None) -> Verdict:
    return "worse" if low > 1 else "better" if high is not None and high < 1 else "too-early"


def _rate_per_exposure(series: Series, dispersion: float) -> Rate | None:
    exposure = plausible_exposure(series)
    if exposure is None:
        return None
    in_use = exposure > 0
    return _rate(np.array(series.counts, float)[in_use], exposure[in_use], dispersion)


def _rate(counts: Floats, exposures: Floats, dispersion: float) -> Rate | None:
    """Return the pooled rate, as uncertain as its periods are dispersed, and never less so than a Poisson count."""
    if not len(counts):
        return None
    failures, share = float(counts.sum()), exposures / exposures.sum()
    periods = 1 / float((share**2).sum())
    poisson = 1 / (failures + 0.5)
    seen = float(((counts - failures * share) ** 2).sum()) * poisson**2 * periods
    usual = dispersion / periods + poisson
    variance = (seen + PRIOR_PERIODS * usual) / (periods - 1 + PRIOR_PERIODS)
    variance = max(variance, poisson)
    gain = dispersion / (dispersion + periods * poisson)  # small counts cannot show dispersion beyond Poisson's
    dispersion += gain * ((variance - poisson) * periods - dispersion)
    return Rate(failures, float(exposures.sum()), variance, periods, dispersion)
