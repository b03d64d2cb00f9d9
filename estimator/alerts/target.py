"""The target rule: is a series likely to miss what it should achieve?"""

from collections.abc import Iterator, Sequence

from estimator.alerts.snapshot import Firing, ProductSnapshot, SeriesSnapshot
from estimator.forecast.risk import Risk, in_hours, is_missed
from estimator.results.series import SeriesForecast
from storage.domain.alerts import Alert
from storage.domain.number_formats import counted, percent_in_words, whole


def evaluate(product: ProductSnapshot) -> Iterator[Firing]:
    for series in product.all_series:
        alert = series.alerts.get("target")
        if series.status == "retired" or not (alert or series.risks):
            continue
        if alarming := [risk for risk in series.risks if risk.alarms(_fires_for(risk, alert))]:
            label, so_far = product.period.label(product.start), series.counts.failures(product.start)
            targets = [target for target in series.targets if any(risk.target is target for risk in alarming)]
            yield Firing(
                series.version,
                _summary(series.name, label, so_far, alarming[0]),
                detail=[*_detail(series.result, alarming)],
                days=(product.start, product.now.date()),
                devices=series.records.failing_devices(product.start) if series.records else None,
                segment=series.segment,
                labels={name: value for target in targets for name, value in target.labels.items()},
            )
        elif alert and (_is_unknown(product, series) or _was_missed(product, series, alert)):
            yield Firing(series.version, alert.summary, is_held=True, segment=series.segment)


def _fires_for(risk: Risk, alert: Alert | None) -> bool:
    """Return whether an alert fires already for those whom the risk's target is routed to."""
    return alert is not None and risk.target.labels.items() <= alert.labels.items()


def _is_unknown(product: ProductSnapshot, series: SeriesSnapshot) -> bool:
    return product.is_unknown(series) or bool(series.segment and series.result.unknown_since)


def _was_missed(product: ProductSnapshot, series: SeriesSnapshot, alert: Alert) -> bool:
    """Return whether the latest count that is surely whole missed a target. It is used where no forecast can be."""
    counts, (last, before) = series.counts, (product.period.start(product.start, -back) for back in (1, 2))
    known = counts.failures(last) if not series.result.best_forecast else 0
    # Totals come after their period has closed, which until then looks free of failures.
    if alert.since < product.midnight(product.start) and counts.unlisted[before] and product.is_early:
        known = max(counts.failures(before), counts.failures(last))
    return is_missed(series.targets, series.result, known, product.days, product.usage(series))


def _summary(name: str, label: str, so_far: int, risk: Risk) -> str:
    """Return one sentence on the gravest risk. `label` names the running period."""
    used = in_hours(risk.hours_down[0]) if risk.hours_down else f"{so_far:,}"
    if risk.chance == 1:
        return f"{name} has missed its target of {risk.goal}, with {used} so far in {label}."
    chance = percent_in_words(risk.chance)
    return f"{name} may miss its target of {risk.goal} in {label}: the chance is {chance}, with {used} so far."


def _detail(result: SeriesForecast, risks: Sequence[Risk]) -> Iterator[str]:
    first, *others = risks
    if forecast := " ".join(_forecast(result, first)):
        yield forecast
    if result.outlook:
        yield result.outlook.sentence
    for risk in others:
        yield f"Also {'missed' if risk.chance == 1 else f'at risk ({percent_in_words(risk.chance)})'}: {risk.goal}."


def _forecast(result: SeriesForecast, risk: Risk) -> Iterator[str]:
    """Yield the sentences on the rest of the running period."""
    if risk.hours_down:
        yield f"The forecast is {in_hours(risk.hours_down[1])} of downtime, added up over the devices."
    elif result.best_forecast:
        step = result.best_forecast[0]
        low, high = step.quantiles["0.05"], step.quantiles["0.95"]
        yield f"The forecast is {counted(whole(step.mean), 'failure')} (90 % range {low:,} to {high:,})."
    if running := result.running:
        if running.lacks_reports:
            yield f"It allows for about {whole(running.unreported)} failures whose reports are late or missing."
        if risk.limit is not None and risk.chance < 1 and (day := running.day_above(risk.limit)):
            yield f"It is likely to pass the target around {day}."
