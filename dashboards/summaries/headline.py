"""The answer to "is the fleet healthy?", in one sentence."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from dashboards.summaries.names import shortened
from dashboards.summaries.series import SeriesSummary
from storage.domain.conditions import Condition
from storage.domain.wording import listed

if TYPE_CHECKING:  # a file's report need not load SQLAlchemy
    from storage.domain.alerts import Alert


class Verb(NamedTuple):
    singular: str
    plural: str


NEEDS_ATTENTION = Verb("needs attention", "need attention")
WORTH_WATCHING = Verb("is worth watching", "are worth watching")
UNHEARD = Verb("has no fresh data", "have no fresh data")
HEALTHY = "The fleet is healthy"
NO_FORECAST = "There is no forecast yet"
OUT_OF_DATE = "The forecasts are out of date"
TOO_LITTLE_DATA = "There is too little recent data to judge"
NOT_WORSENING = "Nothing is getting worse"  # of a file's series

# The tone of a headline, by the words that it ends in.
TONES = {
    **dict.fromkeys(NEEDS_ATTENTION, "alarm"),
    **dict.fromkeys(WORTH_WATCHING, "warning"),
    **dict.fromkeys([*UNHEARD, NO_FORECAST, OUT_OF_DATE, TOO_LITTLE_DATA], "unknown"),
    **dict.fromkeys([HEALTHY, NOT_WORSENING], "good"),
}


class Headline(NamedTuple):
    text: str
    grounds: str = ""  # a sentence to show below it

    @property
    def tone(self) -> str:
        return next(tone for ending, tone in TONES.items() if self.text.endswith(ending))


def headline(summaries: Sequence[SeriesSummary], alerts: Sequence["Alert"] = ()) -> Headline:
    """Return the state of all the series. Those that are folded away have no say in it.

    `summaries` and `alerts` have the gravest first. An alert may be about a series that has no forecast yet.
    """
    shown = [summary for summary in summaries if not summary.is_folded]
    if alerts:
        return Headline(_naming(alerts, NEEDS_ATTENTION))
    if not summaries:
        return Headline(NO_FORECAST)
    if not all(summary.fresh for summary in summaries):
        return Headline(OUT_OF_DATE)
    quiet = "No alert is firing." if summaries[0].is_monitored else ""
    if worrying := [summary for summary in shown if summary.condition.tone in ("alarm", "warning")]:
        return Headline(_naming(worrying, WORTH_WATCHING), quiet)
    if unheard := [
        summary for summary in shown if summary.condition is Condition.NO_FRESH_DATA and not summary.version
    ]:
        return Headline(_naming(unheard, UNHEARD), quiet)
    if not any(summary.status == "ok" or summary.mean is not None for summary in shown):
        return Headline(TOO_LITTLE_DATA, quiet)
    if any(summary.risk is not None for summary in shown):
        return Headline(HEALTHY, "No alert is firing, and every target is likely to be met.")
    return Headline(HEALTHY if summaries[0].is_monitored else NOT_WORSENING, quiet)


def _naming(subjects: Sequence["Alert | SeriesSummary"], verb: Verb) -> str:
    """Return a sentence about these series. A product is not named beside its own release."""
    explained = {one.product for one in subjects if one.version and not one.segment}
    names = list(
        dict.fromkeys(one.name for one in subjects if one.version or one.segment or one.product not in explained)
    )
    return f"{listed([*map(shortened, names)], most=2)} {verb.singular if len(names) == 1 else verb.plural}"
