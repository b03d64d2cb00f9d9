"""Nowcasts for series that stand alone, and for products, whose total is the sum of their releases."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from estimator.batches import alike
from estimator.forecast.mixture import Mixture
from estimator.nowcast.blend import Case, blend, prepare
from estimator.nowcast.daily import Constants
from estimator.nowcast.history import DAYS, DayHistory, lay_out
from estimator.nowcast.steps import Prediction, describe, extra_variance
from estimator.results.series import SeriesForecast
from storage.domain.series import Series

CORRELATION = 0.5  # chosen: between the rates of a product's releases, which share their sites and their days
PREDECESSOR_HALF_LIFE = 45  # days. Chosen: of the weights in a predecessor's rate


class Subject(NamedTuple):
    series: Series
    result: SeriesForecast  # from its complete periods; it is given its nowcast
    predecessor: Series | None = None


class Product(NamedTuple):
    releases: Sequence[Subject]
    total: Subject


def add_nowcasts(subjects: Sequence[Subject], horizon: int) -> None:
    """Set the nowcast of each subject's result, where its days allow one."""
    cases = _cases(subjects, horizon)
    describe(
        [
            Prediction(case.result, case.history, law)
            for case, law in zip(cases, _predict(cases), strict=True)
            if case.result
        ]
    )


def add_product_nowcasts(products: Sequence[Product], horizon: int) -> None:
    """Set the nowcast of each release, and that of each total to the sum of its parts."""
    parts = [_parts(product, horizon) for product in products]
    laws = iter(_predict([case for _, cases in parts for case in cases]))
    releases, totals = [], []
    for product, (whole, cases) in zip(products, parts, strict=True):
        own = [(case, next(laws)) for case in cases]
        releases += [Prediction(case.result, case.history, law) for case, law in own if case.result]
        results = [release.result for release in product.releases if release.result.status != "retired"]
        if whole:
            totals.append(Prediction(product.total.result, whole, _sum([law for _, law in own]), results))
        elif len(results) > 1 and _releases_cover_total(results, product.total.result, horizon):
            totals.append(Prediction(product.total.result, None, _sum(list(map(_forecast_law, results))), results))
    describe(releases)
    describe(totals)


def _cases(subjects: Sequence[Subject], horizon: int) -> list[Case]:
    """Return a case for each subject that has days. A young release starts from its predecessor's rate."""
    histories: dict[int, DayHistory | None] = {}

    def history_of(series: Series) -> DayHistory | None:
        if id(series) not in histories:  # most releases are also a predecessor
            histories[id(series)] = lay_out(series, horizon)
        return histories[id(series)]

    cases = []
    for series, result, predecessor in subjects:
        if result.status != "retired" and (history := history_of(series)):
            earlier = history_of(predecessor) if predecessor and not history.exposure[0] else None
            rate = _recent_rate(earlier) if earlier and earlier.has_exposure == history.has_exposure else np.nan
            cases.append(Case(history, result, rate))
    return cases


def _recent_rate(history: DayHistory) -> float:
    weights = 0.5 ** (np.arange(DAYS)[::-1] / PREDECESSOR_HALF_LIFE)
    return float(((history.failures * weights).sum() + 0.5) / (history.exposure * history.coverage * weights).sum())


def _parts(product: Product, horizon: int) -> tuple[DayHistory | None, list[Case]]:
    """Return the total's days, and the cases that add up to it: its releases, and whatever names no version."""
    cases, total = _cases(product.releases, horizon), _cases([product.total], horizon)
    if not total:
        return None, cases
    whole, histories = total[0].history, [case.history for case in cases]
    if not cases:
        return whole, total
    failures = np.maximum(whole.failures - sum(one.failures for one in histories), 0)
    rest = replace(whole, failures=failures, so_far=max(whole.so_far - sum(one.so_far for one in histories), 0))
    if fleets := [one for one in histories if one.has_exposure and whole.has_exposure]:
        devices = np.maximum(whole.exposure - sum(one.exposure for one in fleets), 0)
        rest.ahead = whole.ahead * devices[-1] / (whole.exposure[-1] or 1)
        # A device that one release gains, another loses.
        moved = (whole.ahead - rest.ahead) / (sum(one.ahead for one in fleets) + 1e-300)
        for one in fleets:
            one.ahead = one.ahead * moved
        if devices.sum() > 0.01 * whole.exposure.sum() and (devices > 0)[failures > 0].all():
            rest.exposure = devices
        else:
            rest.ahead = whole.ahead
    # Spreading undated failures over the days leaves rounding errors, which must not count as failures.
    has_rest = rest.so_far or whole.failures.sum() - sum(one.failures.sum() for one in histories) >= 1
    return whole, cases + [Case(rest, None, np.nan)] * bool(has_rest)


def _predict(cases: Sequence[Case]) -> list[Mixture]:
    laws: dict[int, Mixture] = {}
    for rows in alike((DAYS // 2, len(case.history.ends), case.parts) for case in cases):
        batch = blend(prepare([cases[row] for row in rows]), Constants())
        laws.update({row: Mixture(*(values[..., column] for values in batch)) for column, row in enumerate(rows)})
    return [laws[row] for row in range(len(cases))]


def _releases_cover_total(releases: Sequence[SeriesForecast], total: SeriesForecast, horizon: int) -> bool:
    """Return whether the forecasts of releases that have only complete periods can stand for their product's."""
    have_forecasts = all(len(one.forecast) == horizon and not one.nowcast for one in (*releases, total))
    return have_forecasts and sum(one.counts[-1] for one in releases) == total.counts[-1]


def _forecast_law(result: SeriesForecast) -> Mixture:
    laws = chain.from_iterable((step.distribution, step.cumulative.distribution) for step in result.forecast)
    return Mixture(*np.array([[law.weights, law.means, law.shapes] for law in laws if law]).transpose(1, 2, 0))


def _sum(laws: Sequence[Mixture]) -> Mixture:
    """Return the approximate distribution of the sum.

    The least certain mixture keeps its form, and the others add their mean and their variance to each of its parts.
    """
    lead, *others = sorted(laws, key=lambda law: -extra_variance(law)[0])
    if not others:
        return lead
    deviations = np.sqrt([extra_variance(law) for law in others])
    variance = (1 - CORRELATION) * (deviations**2).sum(0) + CORRELATION * deviations.sum(0) ** 2
    own, means = lead.means**2 / lead.shapes, lead.means + sum(law.mean() for law in others)
    return Mixture(lead.weights, means, means**2 / (own + variance + 2 * CORRELATION * np.sqrt(own * variance)))
