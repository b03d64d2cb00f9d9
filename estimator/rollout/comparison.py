"""Release against release: the failure rate of each over its predecessor's."""

import re
from collections import defaultdict
from collections.abc import Sequence
from math import exp, log, sqrt
from typing import Literal, NamedTuple

import numpy as np
from scipy.special import stdtrit

from estimator.batches import Floats
from estimator.forecast.exposure import believable_exposure
from estimator.results import Comparison
from storage.domain.series import Series

USUAL_SCATTER = 0.4**2  # squared relative scatter of a rate between periods, assumed until the periods show their own
USUAL_SCATTER_PERIODS = 2  # how many periods that assumption is worth
USUAL_FREEDOM = 4  # degrees of freedom that it lends to the interval

Verdict = Literal["better", "worse", "too-early"]


class Rate(NamedTuple):
    failures: float
    weight: float
    variance: float  # of its logarithm
    periods: float  # how many equal periods would tell as much
    scatter: float  # what to assume of its successor's


def compare_all(series: Sequence[Series]) -> list[Comparison | None]:
    """Compare each release with the one of its product that appeared before it. Other series get None."""
    products = defaultdict(list)
    for position, one in enumerate(series):
        if one.version is not None:
            products[one.product].append(position)
    comparisons: dict[int, Comparison | None] = {}
    for positions in products.values():
        positions.sort(key=lambda position: _first_appearance(series[position]))
        comparisons.update(zip(positions, compare_releases([series[at] for at in positions]), strict=True))
    return [comparisons.get(position) for position in range(len(series))]


def _first_appearance(series: Series) -> tuple[bool, list[int]]:
    """Its first period, if labelled. A release with no complete period is the newest; ties keep their order."""
    label = series.labels[0] if series.labels else ""
    return not len(series.counts), [int(number) for number in re.findall(r"\d{1,18}", label)]


def compare_releases(releases: Sequence[Series]) -> list[Comparison | None]:
    """Compare one product's releases, given in order of first appearance. The first has no predecessor."""
    return [_compare(release, releases[place - 1]) if place else None for place, release in enumerate(releases)]


def _compare(release: Series, predecessor: Series) -> Comparison:
    """Rates are taken over each release's whole life, per unit of exposure where both have it.

    Without exposure, a release that is still rolling out has few failures because it has few devices, and one that
    has spread further than its predecessor has more. `basis` tells the reader that the ratio is then of counts alone.
    """
    old = _rate_per_exposure(predecessor, USUAL_SCATTER)
    new = old and _rate_per_exposure(release, old.scatter)
    basis: Literal["exposure", "period"] = "exposure" if new and old else "period"
    if basis == "period":
        # The same age for both: the predecessor's later periods are those in which it was being replaced.
        age = min(len(release.counts), len(predecessor.counts))
        old = _rate(np.array(predecessor.counts[:age], float), np.ones(age), USUAL_SCATTER)
        new = old and _rate(np.array(release.counts[:age], float), np.ones(age), old.scatter)
    name = predecessor.name if predecessor.version is None else predecessor.version
    if not new or not old or new.failures + old.failures == 0:
        return Comparison(predecessor=name, ratio=None, low=None, high=None, basis=basis, verdict="too-early")

    centre = log((new.failures + 0.5) / new.weight) - log((old.failures + 0.5) / old.weight)
    variance = new.variance + old.variance
    freedom = variance**2 / sum(rate.variance**2 / (rate.periods - 1 + USUAL_FREEDOM) for rate in (new, old))
    margin = float(stdtrit(freedom, 0.95)) * sqrt(variance)
    low, high = exp(centre - margin) if new.failures else 0.0, exp(centre + margin) if old.failures else None
    ratio = new.failures / new.weight / (old.failures / old.weight) if old.failures else None
    return Comparison(predecessor=name, ratio=ratio, low=low, high=high, basis=basis, verdict=_verdict(low, high))


def _verdict(low: float, high: float | None) -> Verdict:
    return "worse" if low > 1 else "better" if high is not None and high < 1 else "too-early"


def _rate_per_exposure(series: Series, scatter: float) -> Rate | None:
    exposure = believable_exposure(series)
    if exposure is None:
        return None
    in_use = exposure > 0
    return _rate(np.array(series.counts, float)[in_use], exposure[in_use], scatter)


def _rate(counts: Floats, weights: Floats, scatter: float) -> Rate | None:
    """The pooled rate, as uncertain as its periods are scattered, and never less so than a Poisson count."""
    if not len(counts):
        return None
    failures, share = float(counts.sum()), weights / weights.sum()
    periods = 1 / float((share**2).sum())
    poisson = 1 / (failures + 0.5)
    seen = float(((counts - failures * share) ** 2).sum()) * poisson**2 * periods
    usual = scatter / periods + poisson
    variance = (seen + USUAL_SCATTER_PERIODS * usual) / (periods - 1 + USUAL_SCATTER_PERIODS)
    variance = max(variance, poisson)
    telling = scatter / (scatter + periods * poisson)  # small counts cannot show scatter beyond Poisson's
    scatter += telling * ((variance - poisson) * periods - scatter)
    return Rate(failures, float(weights.sum()), variance, periods, scatter)
