"""The look of a table, and the cells that several tables share."""

from collections.abc import Sequence

from rich import box
from rich.table import Table
from rich.text import Text

from dashboards.summaries.trends import TRENDS, Trend
from estimator.results.series import Quantiles, SeriesForecast
from storage.domain.conditions import Condition
from storage.domain.number_formats import figure
from storage.domain.verdicts import Verdict

BARS = "▁▂▃▄▅▆▇█"
SPARK_PERIODS = 12
TONES = {"alarm": "bold red", "warning": "yellow", "unknown": "magenta", "good": "green", "plain": ""}


def new_table(*headers: str, left: Sequence[int] = (0,)) -> Table:
    """Return an empty table. Its columns are aligned right, except those whose positions are in `left`."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for position, header in enumerate(headers):
        table.add_column(header, justify="left" if position in left else "right", overflow="fold")
    return table


def band(quantiles: Quantiles) -> str:
    return f"{brief(quantiles['0.05'])}–{brief(quantiles['0.95'])}"


def brief(value: float | None) -> str:
    """Return a figure that stays short in the millions, so that a table fits in 80 columns."""
    return f"{figure(value / 1e6)}M" if value and 1e6 <= value < 1e12 else figure(value)


def sparkline(counts: Sequence[int]) -> str:
    recent = counts[-SPARK_PERIODS:]
    top = max([*recent, 1])
    return "".join(BARS[round(count / top * (len(BARS) - 1))] for count in recent)


def toned(word: Condition | Trend | Verdict) -> Text:
    """Return a state's label, in the colour that the page gives it."""
    return Text(word.label, TONES[word.tone])


def trend_text(result: SeriesForecast) -> Text:
    return (
        toned(TRENDS[result.trend.verdict]) if result.status == "ok" else Text(result.status.replace("-", " "), "dim")
    )
