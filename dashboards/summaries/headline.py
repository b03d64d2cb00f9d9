"""The answer to "is the fleet healthy?", in one sentence."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from dashboards.summaries.names import listed
from dashboards.summaries.series import SeriesSummary
from storage.domain.conditions import Condition

if TYPE_CHECKING:  # a file's report need not load SQLAlchemy
    from storage.domain.alerts import Alert

HEALTHY, NEEDS_ATTENTION, WORTH_WATCHING = "The fleet is healthy", "needs attention", "is worth watching"
NO_FORECAST, OUT_OF_DATE = "There is no forecast yet", "The forecasts are out of date"
TOO_LITTLE_DATA, UNHEARD = "There is too little recent data to judge", "has no fresh data"


class Headline(NamedTuple):
    text: str
    tone: str
    grounds: str = ""  # a sentence to show below it


def headline(summaries: Sequence[SeriesSummary], alerts: Sequence["Alert"] = ()) -> Headline:
    """Return the state of all the series. Those that are folded away have no say in it.

    `summaries` and `alerts` have the gravest first. An alert may be about a series that has no forecast yet.
    """
    shown = [summary for summary in summaries if not summary.is_folded]
    if alerts:
        return Headline(_naming(alerts, NEEDS_ATTENTION, "need attention"), "alarm")
    if not summaries:
        return Headline(NO_FORECAST, "unknown")
    if not all(summary.fresh for summary in summaries):
        return Headline(OUT_OF_DATE, "unknown")
    is_monitored = summaries[0].is_monitored
    if worrying := [summary for summary in shown if summary.condition.tone in ("alarm", "warning")]:
        return Headline(
            _naming(worrying, WORTH_WATCHING, "are worth watching"), "warning", "No alert is firing." * is_monitored
        )
    if unheard := [summary for summary in shown if summary.condition is Condition.NO_FRESH_DATA]:
        return Headline(_naming(unheard, UNHEARD, "have no fresh data"), "unknown")
    if not any(summary.status == "ok" or summary.mean is not None for summary in shown):
        return Headline(TOO_LITTLE_DATA, "unknown", "No alert is firing." * is_monitored)
    if not is_monitored:
        return Headline("Nothing is getting worse", "good")
    has_target = any(summary.risk is not None for summary in shown)
    return Headline(HEALTHY, "good", f"No alert is firing{', and every target is likely to be met' * has_target}.")


def _naming(subjects: Sequence["Alert | SeriesSummary"], singular: str, plural: str) -> str:
    """Return a sentence about these series. A product is not named beside its own release."""
    explained = {one.product for one in subjects if one.version}
    names = list(dict.fromkeys(one.name for one in subjects if one.version or one.product not in explained))
    return f"{listed(names)} {singular if len(names) == 1 else plural}"
