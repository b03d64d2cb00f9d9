"""One self-contained HTML file: nothing in it is fetched."""

import base64
from collections.abc import Callable, Sequence
from functools import cache
from typing import TYPE_CHECKING

from msgspec import Struct

from dashboards.display.assets import EMPTY_STYLE, PLOTLY, asset
from dashboards.display.templating import environment
from dashboards.summaries.series import SeriesSummary
from estimator.results.series import SeriesForecast

if TYPE_CHECKING:
    from storage.domain.alerts import Alert

LARGEST = 5_900_000  # bytes, of which plotly.js takes a third
MOST_IN_FULL = 100  # series with charts and tables
FEWEST_BEFORE_RANKING = 10  # only when fewer than this are left in full is the ranking cut
MOST_RANKED = 5_000
MOST_ROWS = 10_000  # of all the period-by-period tables together
MOST_SPARKLINES = 200

templates = environment("dashboards.report")


class Subject(Struct):
    summary: SeriesSummary
    load: Callable[[], SeriesForecast]  # called only for the series that are shown in full


def render_report(results: Sequence[SeriesForecast], title: str) -> str:
    return render_subjects([_subject(result) for result in results], title)


def render_subjects(
    subjects: Sequence[Subject],
    title: str,
    subtitle: str = "",
    warnings: Sequence[str] = (),
    alerts: Sequence["Alert"] = (),
) -> str:
    """Return the report as HTML. The least worrying series are cut until it is small enough to mail."""
    subjects = sorted(subjects, key=lambda subject: subject.summary.rank)
    summaries = [subject.summary for subject in subjects]
    in_full = [(subject.load(), subject.summary) for subject in subjects[:MOST_IN_FULL]]
    most_ranked, most_rows = MOST_RANKED, MOST_ROWS
    while True:
        anchors = {id(summary): f"#series-{place}" for place, (_, summary) in enumerate(in_full, 1)}
        report = standalone(
            "report.html",
            title=title,
            subtitle=subtitle,
            warnings=warnings,
            alerts=alerts,
            summaries=summaries,
            most_ranked=most_ranked,
            in_full=in_full,
            link=lambda summary, anchors=anchors: anchors.get(id(summary)),
            sparks=len(summaries) <= MOST_SPARKLINES,
            most_periods=most_rows // max(1, len(in_full)),
        )
        if len(report.encode()) <= LARGEST or most_ranked == 1:
            return report
        in_full, most_rows = in_full[: max(1, len(in_full) // 2)], max(1, most_rows // 2)
        if len(in_full) < FEWEST_BEFORE_RANKING:
            most_ranked = max(1, most_ranked // 2)


def standalone(template: str, **context: object) -> str:
    """Return the template as a document that holds its own style and scripts."""
    return templates.get_template(template).render(**context, **_inlined())


def render_chart(result: SeriesForecast) -> str:
    """Return a series' chart as an HTML fragment for a notebook.

    It is in a frame, so that the chart's and the notebook's scripts and styles do not disturb each other.
    """
    context = {"title": result.name, "result": result, "summary": SeriesSummary.of(result)}
    document = standalone("chart.html", **context)
    return templates.get_template("notebook.html").render(**context, document=document)


def _subject(result: SeriesForecast) -> Subject:
    return Subject(SeriesSummary.of(result), lambda: result)


def content_policy() -> str:
    """Return a content security policy that allows our own style and scripts, and nothing else."""
    styles = " ".join(one.policy_source for one in (asset("style.css"), EMPTY_STYLE))
    scripts = " ".join(asset(name).policy_source for name in ("charts.js", PLOTLY))
    return f"default-src 'none'; style-src {styles}; script-src {scripts}; base-uri 'none'; form-action 'none'"


@cache
def _inlined() -> dict[str, object]:
    return {
        "style": asset("style.css").text,
        "script": asset("charts.js").text,
        "library": base64.b64encode(asset(PLOTLY).compressed).decode(),
        "policy": content_policy(),
    }
